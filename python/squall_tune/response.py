"""Every bin as a polynomial of the parameters, each of which runs from -1 to 1 over its range."""

from itertools import combinations_with_replacement

import numpy as np

from squall_tune.histograms import Array

# The logarithm of a noisier bin is too far from Gaussian.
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
        # The mean of a logarithm falls short of that of the value by half its variance.
        shortfall = 0.5 * np.sum(self.residuals**2, axis=0) * (1 - self.leverage(np.zeros(n)))
        self.coefficients[0] += np.where(self.logarithmic, shortfall, 0.0)

    def _terms(self, point: Array) -> Array:
        return np.asarray(np.prod(point**self.powers, axis=1))

    def values(self, point: Array) -> Array:
        values = self._terms(point) @ self.coefficients
        return np.asarray(np.exp(values, out=values, where=self.logarithmic))

    def _term_slopes(self, point: Array) -> Array:
        steps = np.eye(len(point), dtype=int)[:, None, :]
        lowered = np.prod(point ** np.maximum(self.powers - steps, 0), axis=2)
        return np.asarray(self.powers.T * lowered)

    def leverage(self, point: Array) -> float:
        """The variance of `values` over that of one sample."""
        return float(np.sum((self._terms(point) @ self.inverse) ** 2))

    def leverage_slopes(self, point: Array) -> Array:
        shares = self._terms(point) @ self.inverse
        return np.asarray(2 * self._term_slopes(point) @ self.inverse @ shares)

    def slope_leverage(self, point: Array) -> Array:
        """The covariance of a bin's `slopes` over the variance of one sample."""
        shares = self._term_slopes(point) @ self.inverse
        return np.asarray(shares @ shares.T)

    def slopes(self, point: Array) -> Array:
        """A row for each parameter."""
        factors = np.where(self.logarithmic, self.values(point), 1.0)
        return np.asarray(self._term_slopes(point) @ self.coefficients * factors)

    def noise(self, point: Array) -> Array:
        """A matrix N for which N^T N is the covariance of `values`, from the samples' scatter."""
        factors = np.where(self.logarithmic, self.values(point), 1.0)
        return np.asarray(np.sqrt(self.leverage(point)) * self.residuals * factors)
