"""NLO: fixed order against Sherpa and MadGraph, both matchings against it, and their weights."""

import math
from typing import Any

from support import Verdicts, cases, squall

LEP = ["beams=e+ e-", "energy=91.2", "process=e+ e- > j j"]
LHC = ["beams=p p", "energy=13000"]
# With the greatest shares of negative weights that POWHEG and MC@NLO may have.
MATCHED: dict[str, tuple[list[str], float, dict[str, float]]] = {
    "hadrons": (LEP, 0.001, {}),
    "three jets": ([*LEP, "process=e+ e- > j j j", "jets.y_cut=0.02"], 0.005, {}),
    "Z": (
        [*LHC, "process=p p > e+ e-", 'cuts=["66 < m(e+, e-) < 116"]'],
        0.002,
        {"powheg": 0.01, "mcatnlo": 0.03},
    ),
    "W": ([*LHC, "process=p p > e+ ve"], 0.002, {"powheg": 0.01, "mcatnlo": 0.03}),
    "H": ([*LHC, "process=p p > h"], 0.002, {"powheg": 0.01, "mcatnlo": 0.03}),
    "t tbar": ([*LHC, "process=p p > t t~"], 0.002, {"powheg": 0.02, "mcatnlo": 0.12}),
    "Z + jet": ([*LHC, "process=p p > z j", "jets={pt_min: 30, eta_max: 4.5}"], 0.008, {}),
}
EVENTS = 4000


def result(command: str, words: list[Any], precision: float) -> dict[str, Any]:
    return squall(command, *words, f"integration.precision={precision}", "integration.cache=none")


def pair(summary: dict[str, Any]) -> tuple[float, float]:
    return summary["cross_section_pb"], summary["cross_section_error_pb"]


def compare(
    verdicts: Verdicts, label: str, ours: tuple[float, float], other: tuple[float, float]
) -> None:
    pull = (ours[0] - other[0]) / math.hypot(ours[1], other[1])
    verdicts.check(
        abs(pull) <= 3,
        f"{label}: {ours[0]:.6g} +- {ours[1]:.2g} and {other[0]:.6g} +- {other[1]:.2g} pb, "
        f"{pull:+.1f} standard errors",
    )


def check_hadrons(verdicts: Verdicts) -> None:
    born = pair(result("xsec", LEP, 1.5e-5))[0]
    nlo = pair(result("xsec", [*LEP, "accuracy=nlo", "matching.scheme=none"], 3e-5))[0]
    miss = nlo / born - (1 + 0.118 / math.pi)
    verdicts.check(abs(miss) < 1e-4, f"e+ e- > hadrons is {miss:+.1e} from 1 + alpha_s / pi")


def check_matched(verdicts: Verdicts, name: str) -> None:
    words, precision, limits = MATCHED[name]
    words = [*words, "accuracy=nlo"]
    fixed = pair(result("xsec", [*words, "matching.scheme=none"], precision))
    narrow = result("xsec", [*words, "matching={scheme: none, alpha: 0.2}"], precision)
    compare(verdicts, f"{name}, alpha 0.2 and 1", pair(narrow), fixed)
    for scheme in ("powheg", "mcatnlo"):
        changes = [f"matching.scheme={scheme}", "check=true", "-n", EVENTS]
        run = result("run", [*words, *changes], precision)
        compare(verdicts, f"{name}, {scheme} and fixed order", pair(run), fixed)
        negative = run["negative_weight_fraction"]
        verdicts.check(
            run["failed_events"] == 0 and negative < limits.get(scheme, 0.5),
            f"{name}, {scheme}: {run['events']} events pass the check, {negative:.2%} negative",
        )


def main() -> None:
    verdicts = Verdicts()
    check_hadrons(verdicts)
    for name, case in cases.of_accuracy("nlo").items():
        precision = min(case["error_pb"] / case["pb"], 0.003)
        ours = pair(result("xsec", cases.words(case), precision))
        compare(verdicts, f"{name}, Squall and the peer", ours, (case["pb"], case["error_pb"]))
    for name in MATCHED:
        check_matched(verdicts, name)
    verdicts.finish()


if __name__ == "__main__":
    main()
