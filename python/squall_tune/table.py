"""The bins that a fit compares with data, in one row."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from squall_tune import TuneError
from squall_tune.histograms import Array, Histograms
from squall_tune.plan import Plan


@dataclass(frozen=True)
class Entry:
    run: int
    path: str
    used: NDArray[np.bool_]


class Table:
    """Leaves out what has no weight or no data, and bins that a sample has no value for."""

    def __init__(self, plan: Plan, samples: list[list[Histograms]], data: list[Histograms]) -> None:
        self.entries = []
        for run, measured in enumerate(data):
            for path, rows in measured.items():
                values = np.array([sample[run][path][:, 0] for sample in samples])
                used = np.isfinite(values).all(axis=0) & np.isfinite(rows).all(axis=1)
                used &= rows[:, 1] + plan.accuracy * np.abs(rows[:, 0]) > 0
                if plan.weight(path) > 0 and values[:, used].any():
                    self.entries.append(Entry(run, path, used))
        if not self.entries:
            raise TuneError("no histogram has entries, data and a weight: name some measurements")
        self.sizes = np.array([entry.used.sum() for entry in self.entries])
        self.histogram_of_bin = np.repeat(np.arange(len(self.entries)), self.sizes)
        self.weights = np.array([plan.weight(entry.path) for entry in self.entries])
        self.data, errors = self.gather(data).T
        self.data_variance = errors**2 + (plan.accuracy * self.data) ** 2

    def gather(self, runs: list[Histograms]) -> Array:
        return np.concatenate([runs[entry.run][entry.path][entry.used] for entry in self.entries])

    def chi2_per_bin(self, values: Array, variance: Array) -> Array:
        """Of each histogram, with the variance of `values` added to the data's."""
        terms = np.nan_to_num((values - self.data) ** 2 / (self.data_variance + variance))
        return np.asarray(np.bincount(self.histogram_of_bin, terms) / self.sizes)
