"""A plan: the parameters of a fit, the runs that it compares with data, and their weights."""

import json
import math
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from squall_tune import TuneError


@dataclass(frozen=True)
class Run:
    card: Path
    events: int
    analyses: list[Any]
    settings: dict[str, Any]


@dataclass(frozen=True)
class Plan:
    path: Path
    ranges: dict[str, tuple[float, float]]
    settings: dict[str, Any]  # of the models: the same in every run, and part of the tune
    runs: list[Run]
    weights: dict[str, float]
    samples: int
    order: int
    accuracy: float
    loss: str

    def weight(self, path: str) -> float:
        """That of the last pattern that is found in a histogram's path, or 1."""
        found = [weight for pattern, weight in self.weights.items() if re.search(pattern, path)]
        return found[-1] if found else 1.0


def as_yaml(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def _require(condition: Any, problem: str) -> None:
    if not condition:
        raise TuneError(problem)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def _table(value: Any, name: str, keys: list[str] | None = None) -> dict[str, Any]:
    _require(isinstance(value, dict), f"{name} must be a table")
    for key in value:
        _require(not keys or key in keys, f"{name} has no key '{key}'; there are {keys}")
    return dict(value)


def _flatten(table: dict[str, Any], group: str = "") -> dict[str, Any]:
    """TOML takes a dotted key without quotes for nested tables."""
    flat = {}
    for key, value in table.items():
        nested = isinstance(value, dict)
        flat.update(_flatten(value, f"{group}{key}.") if nested else {group + key: value})
    return flat


def _read_ranges(table: dict[str, Any]) -> dict[str, tuple[float, float]]:
    _require(table, "[parameters] must name at least one, as in shower.cutoff.final = [0.5, 1.5]")
    for key, ends in table.items():
        pair = isinstance(ends, list) and len(ends) == 2 and all(map(_is_number, ends))
        _require(pair and ends[0] < ends[1], f"the range of {key} must be [low, high]")
    return {key: (float(low), float(high)) for key, (low, high) in table.items()}


def _read_run(table: Any, folder: Path) -> Run:
    run = _table(table, "[[run]]", ["card", "events", "analyses", "settings"])
    _require(isinstance(run.get("card"), str), "each [[run]] needs a card")
    card = (folder / run["card"]).resolve()
    _require(card.is_file(), f"there is no card {card}")
    events, analyses = run.get("events"), run.get("analyses", [])
    _require(_is_number(events) and run["events"] >= 1, "each [[run]] needs a number of events")
    _require(isinstance(analyses, list), "analyses must be a list")
    settings = _flatten(_table(run.get("settings", {}), "settings"))
    return Run(card, int(run["events"]), analyses, settings)


def _read_weights(table: dict[str, Any]) -> dict[str, float]:
    for pattern, weight in table.items():
        re.compile(pattern)
        _require(_is_number(weight) and weight >= 0, f"the weight of {pattern} must be 0 or more")
    return table


def _read(path: Path) -> Plan:
    keys = ["samples", "order", "accuracy", "loss", "parameters", "settings", "run", "weights"]
    plan = _table(tomllib.loads(path.read_text()), "a plan", keys)
    ranges = _read_ranges(_flatten(_table(plan.get("parameters", {}), "[parameters]")))
    order, accuracy = plan.get("order", 2), plan.get("accuracy", 0.05)
    _require(isinstance(order, int) and 1 <= order <= 4, "order is 1, 2, 3 or 4")
    _require(_is_number(accuracy) and accuracy >= 0, "accuracy is a number, 0 or more")
    _require(plan.get("loss", "chi2") in ("chi2", "score"), 'loss is "chi2" or "score"')
    terms = math.comb(len(ranges) + order, order)
    samples = plan.get("samples", max(2 * terms, terms + 20))
    _require(
        isinstance(samples, int) and samples >= terms + 5,
        f"the polynomial has {terms} terms, so samples must be {terms + 5} or more",
    )
    _require(isinstance(plan.get("run"), list) and plan["run"], "a plan needs a [[run]]")
    runs = [_read_run(run, path.parent) for run in plan["run"]]
    settings = _flatten(_table(plan.get("settings", {}), "[settings]"))
    for key in ranges:
        given = key in settings or any(key in run.settings for run in runs)
        _require(not given, f"{key} is both a parameter and a setting")
    weights = _read_weights(_table(plan.get("weights", {}), "[weights]"))
    loss = plan.get("loss", "chi2")
    return Plan(path, ranges, settings, runs, weights, samples, order, accuracy, loss)


def read_plan(path: Path) -> Plan:
    try:
        return _read(path)
    except (TuneError, OSError, UnicodeError, tomllib.TOMLDecodeError, re.error) as fault:
        raise TuneError(f"{path}: {fault}") from fault
