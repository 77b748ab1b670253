"""The point at which the response is nearest to the data, and its errors."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize

from squall_tune.histograms import Array
from squall_tune.response import Response
from squall_tune.table import Table

STARTS = 8
ROUNDS = 3  # the response's own variance depends on the point
LEAST_REAL_SHARE = 0.02  # of the curvature in a direction that only noise seems to fix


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


@dataclass(frozen=True)
class Weighing:
    """How the bins count near one point."""

    variance: Array  # of the response
    weights: Array  # of each bin's squared difference in the loss
    noise_cost: float  # what the response's noise adds to the loss, for a leverage of 1


def _weigh(response: Response, table: Table, kind: str, point: Array) -> Weighing:
    variance = np.sum(response.noise(point) ** 2, axis=0)
    slopes = _loss(table, kind, table.chi2_per_bin(response.values(point), variance))[1]
    weights = slopes / (table.data_variance + variance)
    return Weighing(variance, weights, float(weights @ variance) / response.leverage(point))


def _descend(
    response: Response, table: Table, kind: str, bounds: Array, starts: Array, near: Weighing
) -> Array:
    """The noise is least in the middle of the ranges, and would draw the fit there if its cost
    were not taken off the loss. For chi^2 that cost is exact. The score's logarithm saturates
    where the response is noisier than one sample, as in the corners, so no more is taken off there.
    """
    most = np.inf if kind == "chi2" else 1.0

    def objective(point: Array) -> tuple[float, Array]:
        values = response.values(point)
        value, weights = _loss(table, kind, table.chi2_per_bin(values, near.variance))
        pulls = 2 * weights * (values - table.data) / (table.data_variance + near.variance)
        leverage = response.leverage(point)
        relief = near.noise_cost * response.leverage_slopes(point) * (leverage < most)
        return value - near.noise_cost * min(leverage, most), response.slopes(
            point
        ) @ pulls - relief

    found = [minimize(objective, x, jac=True, method="L-BFGS-B", bounds=bounds) for x in starts]
    return np.asarray(min(found, key=lambda result: result.fun).x)


def _gain(response: Response, point: Array, free: Array, near: Weighing) -> Array:
    """How the fitted point moves with each bin. Noise in the slopes is no sensitivity."""
    slopes = response.slopes(point) * free[:, None]
    apparent = slopes * near.weights @ slopes.T
    spurious = near.noise_cost * response.slope_leverage(point) * np.outer(free, free)
    sizes, axes = np.linalg.eigh(apparent - spurious)
    sizes = np.maximum(sizes, LEAST_REAL_SHARE * np.diag(axes.T @ apparent @ axes))
    inverse = np.linalg.pinv(axes * sizes @ axes.T, hermitian=True)
    return np.asarray(inverse @ (slopes * near.weights))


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
    rough = replace(_weigh(response, table, kind, bounds.mean(axis=1)), noise_cost=0.0)
    point = _descend(response, table, kind, bounds, starts, rough)
    for _ in range(ROUNDS):
        near = _weigh(response, table, kind, point)
        point = _descend(response, table, kind, bounds, point[None], near)

    near, noise = _weigh(response, table, kind, point), response.noise(point)
    chi2_per_bin = table.chi2_per_bin(response.values(point), near.variance)
    gain = _gain(response, point, 1.0 * (bounds[:, 0] < bounds[:, 1]), near)
    shifts = gain @ noise.T
    covariance = _data_covariance(gain, np.sqrt(table.data_variance), noise) + shifts @ shifts.T
    return Fit(point, covariance, np.linalg.norm(shifts, axis=1), chi2_per_bin)
