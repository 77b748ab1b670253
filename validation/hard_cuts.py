"""Cuts that few points pass: each cross section against the sum of two runs that split it.

The split sets apart a region that the whole run could overlook, such as the far tail of a
resonance. Some cuts are written so that no bound on a mass can be read from them.
"""

import json
import math

from support import Verdicts, squall

BEAMS = ["beams=p p", "energy=13000"]
LHC = [*BEAMS, "jets.pt_min=20"]
ILC = ["beams=e+ e-", "energy=3000"]
NLO, INCLUSIVE_NLO = [*LHC, "accuracy=nlo"], [*BEAMS, "accuracy=nlo"]
LIMIT = 3.5  # standard errors
SEEDS = (1, 2, 3)

W_TAIL, Z_TAIL, Z_CUT = "m(e+, ve) > 200", "m(e+, e-) > 200", "m(e+, e-) > 50"

# The settings, the process, its cuts, and the condition that splits it.
CASES: list[tuple[list[str], str, list[str], str]] = [
    (LHC, "p p > e+ ve j", ["pt(e+) > 750"], W_TAIL),
    (LHC, "p p > e+ ve j", ["HT > 1500"], W_TAIL),
    (LHC, "p p > e+ ve j", ["pt(e+) + pt(ve) > 1500"], W_TAIL),
    (LHC, "p p > e+ ve j j", ["mt_pair(e+, ve) > 300"], "pt(j1) > 100"),
    (LHC, "p p > e+ ve j j", ["pt(e+) + pt(ve) > 3000"], W_TAIL),
    (LHC, "p p > e+ ve j j", ["pt(j1) > 2000"], "pt(j2) > 1000"),
    (LHC, "p p > ve ve~ j", ["pt(ve) > 1000"], "m(ve, ve~) > 200"),
    (LHC, "p p > e+ e- j", [Z_CUT, "pt(l1) > 1000"], Z_TAIL),
    (LHC, "p p > e+ e- j", [Z_CUT, "pt(j) > 1500 or m(e+, e-) > 1500"], Z_TAIL),
    (LHC, "p p > e+ e- j j", [Z_CUT, "2 * m(j1, j2) > 12000"], "pt(j1) > 200"),
    (LHC, "p p > e+ ve mu- vm~", ["pt(e+) > 1000"], W_TAIL),
    (LHC, "p p > e+ ve mu- vm~", ["pt(missing) > 700"], "m(e+, mu-) > 500"),
    (LHC, "p p > e+ ve h", ["pt(e+) > 800"], W_TAIL),
    (LHC, "p p > e+ ve a", ["pt(a) > 500", "dR(e+, a) > 0.4"], W_TAIL),
    (LHC, "p p > j j", ["pt(j1) > 3000 or abs(y(j1, j2)) > 5.76"], "pt(j1) > 1000"),
    (LHC, "p p > e+ ve j", ["pt(j) > 2500 or abs(eta(j)) > 6.3"], "pt(j) > 1000"),
    (LHC, "p p > j j j", ["pt(j1) > 3000"], "pt(j3) > 200"),
    (LHC, "p p > j j j", ["m(j1, j2) > 8000"], "pt(j1) > 100"),
    (LHC, "p p > j j j", ["deta(j1, j2) > 10"], "m(j1, j2) > 5000"),
    (LHC, "p p > t t~ j", ["abs(y(t) - y(t~)) > 6"], "pt(j) > 100"),
    (LHC, "p p > t t~ j", ["pt(t) > 2000"], "pt(t~) > 1000"),
    (LHC, "p p > h j j", ["pt(h) > 1500"], "m(j, j) > 200"),
    (ILC, "e+ e- > mu+ vm u~ d", ["pt(mu+) > 1200"], "m(mu+, vm) > 200"),
    (ILC, "e+ e- > ve ve~ h", ["pt(h) > 1300"], "m(ve, ve~) > 200"),
    (NLO, "p p > e+ ve j", ["pt(e+) > 750"], W_TAIL),
    (NLO, "p p > e+ ve j", ["pt(e+) + pt(ve) > 1500"], W_TAIL),
    (INCLUSIVE_NLO, "p p > e+ ve", ["2 * mt_pair(e+, ve) > 2000"], "m(e+, ve) > 1500"),
    (INCLUSIVE_NLO, "p p > t t~", ["pt(t) + pt(t~) > 4000"], "m(t, t~) > 4500"),
]


def integrate(settings: list[str], process: str, cuts: list[str], seed: int) -> tuple[float, float]:
    words = [f"process={process}", f"cuts={json.dumps(cuts)}", "integration.precision=0.01"]
    result = squall("xsec", *settings, *words, "integration.cache=none", "-s", seed)
    return result["cross_section_pb"], result["cross_section_error_pb"]


def main() -> None:
    verdicts = Verdicts()
    for settings, process, cuts, split in CASES:
        halves = [integrate(settings, process, [*cuts, c], 9) for c in (split, f"not ({split})")]
        total, error = sum(x for x, _ in halves), math.hypot(*(dx for _, dx in halves))
        wholes = [integrate(settings, process, cuts, seed) for seed in SEEDS]
        pulls = [(x - total) / math.hypot(dx, error) for x, dx in wholes]
        listed = " ".join(f"{x:+.1f}" for x in pulls)
        verdicts.check(
            max(map(abs, pulls)) < LIMIT,
            f"{process}{' at NLO' if 'accuracy=nlo' in settings else ''}, {cuts}: {total:.4g} pb, "
            f"{halves[0][0] / total:.0%} with {split}; pulls {listed}",
        )
    verdicts.finish()


if __name__ == "__main__":
    main()
