"""Every bin as a polynomial of the parameters, each of which runs from -1 to 1 over its range."""

from itertools import combinations_with_replacement

import numpy as np

from squall_tune.histograms import Array

# The logarithm of a noisier bin would be biased by over 1%.
MOST_NOISE_FOR_LOGARITHM = 0.15


class Response:
    """A bin's logarithm takes its place where that follows a polynomial better."""

    def __init__(self, points: Array, values: Array, order: int) -> None:
        """`points` and `values` have a row for each sample."""
        n = points.shape[1]
        self.powers = np.array(
            [
                np.bincount(np.array(factors, dtype=int), minlength=n)
                for degree in range(order + 1)
                for factors in combinations_with_replacement(range(n), degree)
            ]
        )
        design = np.array([self._terms(point) for point in points])
        self.inverse = np.linalg.pinv(design)
        freedom = np.sqrt(len(points) - len(self.powers))

        positive = values.min(axis=0) > 0
        logarithms = np.log(np.where(positive, values, 1.0))
        plain, relative = (y - design @ (self.inverse @ y) for y in (values, logarithms))
        self.logarithmic = (
            positive
            & (np.linalg.norm(relative, axis=0) < MOST_NOISE_FOR_LOGARITHM * freedom)
            & (np.linalg.norm(relative * values, axis=0) < np.linalg.norm(plain, axis=0))
        )
        self.coefficients = self.inverse @ np.where(self.logarithmic, logarithms, values)
        self.residuals = np.where(self.logarithmic, relative, plain) / freedom

    def _terms(self, point: Array) -> Array:
        return np.asarray(np.prod(point**self.powers, axis=1))

    def values(self, point: Array) -> Array:
        values = self._terms(point) @ self.coefficients
        return np.asarray(np.exp(values, out=values, where=self.logarithmic))

    def slopes(self, point: Array) -> Array:
        """A row for each parameter."""
        steps = np.eye(len(point), dtype=int)[:, None, :]
        terms = self.powers.T * np.prod(point ** np.maximum(self.powers - steps, 0), axis=2)
        factors = np.where(self.logarithmic, self.values(point), 1.0)
        return np.asarray(terms @ self.coefficients * factors)

    def noise(self, point: Array) -> Array:
        """A matrix N for which N^T N is the covariance of `values`, from the samples' scatter."""
        leverage = np.linalg.norm(self._terms(point) @ self.inverse)
        factors = np.where(self.logarithmic, self.values(point), 1.0)
        return np.asarray(leverage * self.residuals * factors)
