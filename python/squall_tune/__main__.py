"""Fits Squall's parameters to measurements. Run it again to resume, or to refit the same runs."""

import argparse
import dataclasses
import json
import math
import os
import shutil
import signal
import sys
import warnings
from pathlib import Path

import numpy as np
from scipy.stats import qmc

from squall_tune import TuneError, report
from squall_tune.fit import Fit, fit
from squall_tune.histograms import Array, Histograms
from squall_tune.plan import Plan, read_plan
from squall_tune.response import Response
from squall_tune.runner import Point, Runner
from squall_tune.table import Table

# Each of these has events of its own.
PSEUDO_DATA_INDEX, CHECK_INDEX, FIRST_SAMPLE_INDEX = 0, 1, 2
CHECK_FACTOR = 4


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tune", description=__doc__)
    add = parser.add_argument
    add("plan", type=Path, help="a TOML file; see docs/tuning.md")
    add("-o", "--output", type=Path, help="the tune file; by default the plan's name with .yaml")
    add("-j", "--threads", type=int, help="for each run; by default all cores")
    add("--fix", action="append", default=[], metavar="KEY=VALUE", help="hold a parameter")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="add to [settings]")
    add("--range", action="append", default=[], metavar="KEY=LOW,HIGH", help="move a range")
    add(
        "--closure",
        nargs="+",
        metavar="KEY=VALUE",
        help="fit pseudo-data made at these values, and at the middle of the other ranges",
    )
    add("--squall", type=Path, help="the program; by default build/squall, or that on the path")
    add("--work", type=Path, help="where runs are kept; by default ~/.cache/squall/tunes")
    add("--json", action="store_true", help="end with a line for scripts")
    return parser.parse_args()


def find_squall(given: Path | None) -> Path:
    built = Path(__file__).resolve().parents[2] / "build/squall"
    found = (
        shutil.which(given.resolve()) if given else shutil.which(built) or shutil.which("squall")
    )
    if not found:
        raise TuneError(f"there is no program {given or built}: build it, or name it with --squall")
    return Path(found)


def read_number(word: str, text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise TuneError(f"in '{word}', '{text}' is not a NUMBER")
    return number


def read_point(plan: Plan, words: list[str]) -> Point:
    point = {}
    for word in words:
        key, _, text = word.partition("=")
        if key not in plan.ranges:
            raise TuneError(f"'{key}' is not among the plan's parameters")
        point[key] = read_number(word, text)
        if not plan.ranges[key][0] <= point[key] <= plan.ranges[key][1]:
            raise TuneError(f"{word} is outside the plan's range")
    return point


def with_settings(plan: Plan, words: list[str]) -> Plan:
    added = {}
    for word in words:
        key, sign, added[key] = word.partition("=")
        if not sign or key in plan.ranges:
            raise TuneError(f"'{word}' is not KEY=VALUE for a setting that is not fitted")
    return dataclasses.replace(plan, settings=plan.settings | added)


def with_ranges(plan: Plan, words: list[str]) -> Plan:
    ranges = dict(plan.ranges)
    for word in words:
        key, _, ends = word.partition("=")
        low, high = (read_number(word, end) for end in ends.partition(",")[::2])
        if key not in ranges or not low < high:
            raise TuneError(f"'{word}' is not KEY=LOW,HIGH for one of the plan's parameters")
        ranges[key] = (low, high)
    return dataclasses.replace(plan, ranges=ranges)


def point_at(plan: Plan, place: Array) -> Point:
    """Each of `place` runs from -1 to 1."""
    return {
        key: float(f"{low + 0.5 * (x + 1) * (high - low):.6g}")
        for (key, (low, high)), x in zip(plan.ranges.items(), place, strict=True)
    }


def sample_places(plan: Plan) -> Array:
    """A Sobol sequence, so that more samples add to those that there are."""
    with warnings.catch_warnings(action="ignore"):  # that the count is no power of two
        return np.asarray(2 * qmc.Sobol(len(plan.ranges), seed=1).random(plan.samples) - 1)


def bounds_of(plan: Plan, fixed: Point) -> Array:
    return np.array(
        [
            [2 * (fixed[key] - low) / (high - low) - 1] * 2 if key in fixed else [-1.0, 1.0]
            for key, (low, high) in plan.ranges.items()
        ]
    )


def measurements(runs: list[Histograms]) -> list[Histograms]:
    return [
        {path.removeprefix("/REF"): rows for path, rows in run.items() if path.startswith("/REF/")}
        for run in runs
    ]


def pseudo_data(runs: list[Histograms], samples: list[list[Histograms]]) -> list[Histograms]:
    """The errors are the samples', scaled: a bin's own would favour those that came out low."""

    def errors(run: int, path: str) -> Array:
        variances = [sample[run][path][:, 1] ** 2 for sample in samples]
        return np.asarray(np.sqrt(np.mean(variances, axis=0) / CHECK_FACTOR))

    return [
        {
            path: np.column_stack([rows[:, 0], errors(run, path)])
            for path, rows in histograms.items()
            if not path.startswith("/REF/")
        }
        for run, histograms in enumerate(runs)
    ]


def describe(plan: Plan, result: Fit, fixed: Point) -> list[report.Parameter]:
    parameters = []
    for i, (key, value) in enumerate(point_at(plan, result.point).items()):
        half = 0.5 * (plan.ranges[key][1] - plan.ranges[key][0])
        error, sampling = np.sqrt(result.covariance[i, i]), result.sampling_errors[i]
        remark = "at the end of its range" if abs(result.point[i]) > 0.999 else ""
        if error > 0.5 or (sampling > 0.95 * error and error > 0.2):
            remark = "the runs do not fix it"
        if key in fixed:
            error, sampling, remark = 0.0, 0.0, "held"
        parameters.append(report.Parameter(key, value, half * error, half * sampling, remark))
    return parameters


def tune(arguments: argparse.Namespace) -> None:
    plan = with_ranges(with_settings(read_plan(arguments.plan), arguments.set), arguments.range)
    output = arguments.output or plan.path.with_suffix(".yaml")
    if output.resolve() in [plan.path.resolve(), *(run.card for run in plan.runs)]:
        raise TuneError(f"the tune would replace {output}; name another file with -o")
    if not output.parent.is_dir():
        raise TuneError(f"cannot write {output}: its folder does not exist")
    fixed = read_point(plan, arguments.fix)
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = (arguments.work or cache / "squall/tunes").resolve()
    runner = Runner(plan, find_squall(arguments.squall), folder, arguments.threads)

    places = sample_places(plan)
    if arguments.closure:
        plan = dataclasses.replace(plan, accuracy=0.0, loss="chi2")
        truth = point_at(plan, np.zeros(len(plan.ranges))) | read_point(plan, arguments.closure)
        data = runner.histograms(truth, PSEUDO_DATA_INDEX, CHECK_FACTOR)
    else:
        data = measurements(runner.histograms(point_at(plan, places[0]), FIRST_SAMPLE_INDEX))
        if not any(data):
            raise TuneError("no run has a measurement among its analyses; see `squall analyses`")
    samples = runner.sample([point_at(plan, place) for place in places], FIRST_SAMPLE_INDEX)
    table = Table(plan, samples, pseudo_data(data, samples) if arguments.closure else data)
    response = Response(places, np.array([table.gather(s)[:, 0] for s in samples]), plan.order)
    result = fit(response, table, plan.loss, bounds_of(plan, fixed))
    parameters = describe(plan, result, fixed)
    report.print_parameters(parameters, result.covariance)

    if arguments.closure:
        print()
        for p in parameters:
            pull = (p.value - truth[p.key]) / p.error if p.error > 0 else 0.0
            print(f"{p.key:<46} {truth[p.key]:>10.5g} is true: {pull:+.1f} errors off")
    else:
        chi2 = float(table.sizes @ result.chi2_per_bin)
        report.write_tune(output, plan, parameters, f"chi^2 {chi2:.0f} for {len(table.data)} bins")
        best = {p.key: p.value for p in parameters}
        values, errors = table.gather(runner.histograms(best, CHECK_INDEX, CHECK_FACTOR)).T
        checked = table.chi2_per_bin(values, errors**2)
        report.print_agreement(table, {"polynomial": result.chi2_per_bin, "real run": checked})
        files = [str(runner.file(run, best, CHECK_INDEX, CHECK_FACTOR)) for run in plan.runs]
        print(f"\nThe tune is in {output}. To see it: squall plot {' '.join(files)} -o tune.html")
    if arguments.json:
        found = {p.key: [p.value, p.error] for p in parameters}
        print(json.dumps({"parameters": found, "runs_made": runner.made}))


def main() -> int:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        tune(parse_arguments())
    except (TuneError, OSError) as fault:
        print(f"tune: error: {fault}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("tune: interrupted; the same command goes on from here", file=sys.stderr)
        return 128 + signal.SIGINT
    return 0


if __name__ == "__main__":
    sys.exit(main())
