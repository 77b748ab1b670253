"""The point at which the response is nearest to the data, and its errors."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from squall_tune.histograms import Array
from squall_tune.response import Response
from squall_tune.table import Table

STARTS = 8
ROUNDS = 3  # the response's own variance depends on the point


@dataclass(frozen=True)
class Fit:
    point: Array
    covariance: Array
    sampling_errors: Array  # the part that more events would shrink
    chi2_per_bin: Array  # of each histogram


def _loss(table: Table, kind: str, chi2_per_bin: Array) -> tuple[float, Array]:
    """Its value, and its derivative by each bin's term of chi^2."""
    if kind == "chi2":
        value, slopes = table.weights @ (table.sizes * chi2_per_bin), table.weights
    else:
        value = table.weights @ np.log1p(chi2_per_bin)
        slopes = table.weights / (table.sizes * (1 + chi2_per_bin))
    return float(value), slopes[table.histogram_of_bin]


def _descend(
    response: Response, table: Table, kind: str, bounds: Array, starts: Array, variance: Array
) -> Array:
    def objective(point: Array) -> tuple[float, Array]:
        values = response.values(point)
        value, weights = _loss(table, kind, table.chi2_per_bin(values, variance))
        pulls = 2 * weights * (values - table.data) / (table.data_variance + variance)
        return value, response.slopes(point) @ pulls

    found = [minimize(objective, x, jac=True, method="L-BFGS-B", bounds=bounds) for x in starts]
    return np.asarray(min(found, key=lambda result: result.fun).x)


def _data_covariance(gain: Array, errors: Array, noise: Array) -> Array:
    """Measurements come without correlations, but bins that share events have them. So the errors
    are the larger of those for independent bins, and for bins correlated as the samples' are."""
    independent = gain * errors @ (gain * errors).T
    spread = np.linalg.norm(noise, axis=0)
    shifts = gain @ (noise * errors / np.where(spread > 0, spread, 1.0)).T
    variances = np.diag(independent)
    growth = np.sum(shifts**2, axis=1) / np.where(variances > 0, variances, 1.0)
    factors = np.sqrt(np.maximum(growth, 1.0))
    return np.asarray(independent * np.outer(factors, factors))


def fit(response: Response, table: Table, kind: str, bounds: Array) -> Fit:
    """`bounds` has a row for each parameter, with equal ends for one that is fixed."""
    starts = np.random.default_rng(1).uniform(*bounds.T, size=(STARTS, len(bounds)))
    point = bounds.mean(axis=1)
    for _ in range(ROUNDS):
        variance = np.sum(response.noise(point) ** 2, axis=0)
        point = _descend(response, table, kind, bounds, np.vstack([point, starts]), variance)
        starts = starts[:0]

    noise = response.noise(point)
    variance = np.sum(noise**2, axis=0)
    chi2_per_bin = table.chi2_per_bin(response.values(point), variance)
    weights = _loss(table, kind, chi2_per_bin)[1] / (table.data_variance + variance)
    slopes = response.slopes(point) * (bounds[:, 0] < bounds[:, 1])[:, None]
    # How the fitted point moves with each bin.
    gain = np.linalg.pinv(slopes * weights @ slopes.T, hermitian=True) @ (slopes * weights)
    shifts = gain @ noise.T
    covariance = _data_covariance(gain, np.sqrt(table.data_variance), noise) + shifts @ shifts.T
    return Fit(point, covariance, np.linalg.norm(shifts, axis=1), chi2_per_bin)
