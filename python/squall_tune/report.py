"""What a fit has found: tables for the terminal, and the tune file."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

import numpy as np

from squall_tune.histograms import Array
from squall_tune.plan import Plan, as_yaml
from squall_tune.table import Table

STRONG_CORRELATION = 0.8
WORST_SHOWN = 12


@dataclass(frozen=True)
class Parameter:
    key: str
    value: float
    error: float
    sampling_error: float
    remark: str


def print_parameters(parameters: list[Parameter], covariance: Array) -> None:
    print(f"{'parameter':<46} {'value':>10} {'error':>9} {'of samples':>10}")
    for p in parameters:
        line = f"{p.key:<46} {p.value:>10.5g} {p.error:>9.2g} {p.sampling_error:>10.2g}  {p.remark}"
        print(line.rstrip())
    for i, j in combinations(range(len(parameters)), 2):
        scale = np.sqrt(covariance[i, i] * covariance[j, j])
        if parameters[i].error * parameters[j].error > 0:
            correlation = covariance[i, j] / scale
            if abs(correlation) > STRONG_CORRELATION:
                print(f"correlation {correlation:+.2f}: {parameters[i].key}, {parameters[j].key}")


def score(chi2_per_bin: Array) -> float:
    """The geometric mean of 1 + chi^2 per bin, minus 1."""
    return float(np.expm1(np.mean(np.log1p(chi2_per_bin))))


def print_agreement(table: Table, columns: dict[str, Array]) -> None:
    """Each column has chi^2 per bin of every histogram."""
    groups = defaultdict(list)
    for i, entry in enumerate(table.entries):
        groups[f"{entry.path.split('/')[1]}, run {entry.run + 1}"].append(i)
    groups["all"] = list(range(len(table.entries)))
    heads = "".join(f"{name:>12}" for name in columns)
    print(f"\n{'score':<46} {'histograms':>10}{heads}")
    for name, members in groups.items():
        figures = "".join(f"{score(column[members]):>12.3f}" for column in columns.values())
        print(f"{name:<46} {len(members):>10}{figures}")
    print(f"\n{'highest chi^2 per bin':<46} {'bins':>10}{heads}")
    for i in np.argsort(-list(columns.values())[-1])[:WORST_SHOWN]:
        figures = "".join(f"{column[i]:>12.1f}" for column in columns.values())
        print(f"{table.entries[i].path:<46} {table.sizes[i]:>10}{figures}")


def write_tune(path: Path, plan: Plan, parameters: list[Parameter], summary: str) -> None:
    lines = [f"# Fitted by python/tune from {plan.path.name}: {summary}."]
    lines += [f"{key}: {as_yaml(value)}" for key, value in plan.settings.items()]
    for p in parameters:
        notes = [f"+- {p.error:.2g}" if p.error > 0 else "", p.remark]
        lines.append(f"{p.key}: {p.value:.5g} # {', '.join(filter(None, notes))}")
    path.write_text("\n".join(lines) + "\n")
