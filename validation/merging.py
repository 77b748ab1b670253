"""Whether the merging cut shows: steps in the differential jet rates, and the effect of moving it.

Usage: merging.py [lep] [z] [SCHEME]...   By default all. Events are partons after the shower.
"""

import math
import sys
from dataclasses import dataclass

from support import ROOT, Verdicts, histograms, results, squall

SCHEMES = ("ckkw-l", "mets", "umeps", "ckkw", "ckkw-prime", "mlm")
SHOWERS = {"ckkw-prime": "angular"}
CUTS = {"lep": 5.0, "z": 20.0}  # these, their halves and their doubles are edges of bins
RATES = ("first", "second", "third")
EVENTS = {"lep": 200000, "z": 100000}
PARTONS = [
    "underlying_event.model=none",
    "hadronization.model=none",
    "decays.hadrons=false",
    "shower.photons=false",
    "analyses=[differential-jet-rates]",
]
STEP_LIMIT, TOTAL_LIMIT, RATE_LIMIT = 0.15, 0.10, 0.20

Estimate = tuple[float, float]  # a value and its relative error


@dataclass
class Sample:
    cut: float
    total: Estimate
    bins: dict[str, list[list[float]]]  # by rate: each bin's edges, sum and variance come first

    def between(self, rate: str, low: float, high: float) -> Estimate:
        rows = [row for row in self.bins[rate] if low < math.sqrt(row[0] * row[1]) < high]
        value = sum(row[2] for row in rows)
        return value, math.sqrt(sum(row[3] for row in rows)) / abs(value)


def ratio(above: Estimate, below: Estimate) -> Estimate:
    return above[0] / below[0], math.hypot(above[1], below[1])


def change(estimate: Estimate) -> str:
    return f"{100 * (estimate[0] - 1):+.0f}({100 * estimate[0] * estimate[1]:.0f})%"


def generate(card: str, scheme: str, cut: float) -> Sample:
    yoda = results("merging") / f"{card}-{scheme}-{cut:g}.yoda"
    # A low cut makes many jets frequent by itself.
    enhance = 1 if cut < CUTS[card] else 1.5
    merging = f"merging={{scheme: {scheme}, jets: 3, cut: {cut}, enhance: {enhance}}}"
    words = [merging, f"shower.model={SHOWERS.get(scheme, 'dipole')}", *PARTONS]
    events = EVENTS[card] * (2 if scheme == "umeps" else 1)
    words += ["integration.precision=0.01", "weights.excess=0.02"]
    words += ["-n", str(events), "-o", str(yoda)]
    found = squall("run", ROOT / f"examples/{card}.yaml", *words)
    total = found["cross_section_pb"]
    error = found["cross_section_error_pb"] / total
    tables = histograms.read(yoda)
    bins = {rate: tables[f"/differential-jet-rates/{rate}"].rows for rate in RATES}
    return Sample(cut, (total, error), bins)


def step(rate: str, sample: Sample, smooth: Sample) -> Estimate:
    """The bin above the cut over that below, relative to a sample whose own cut is far lower."""
    cut, width = sample.cut, 2 ** (1 / 3)
    below, above = (
        ratio(sample.between(rate, low, low * width), smooth.between(rate, low, low * width))
        for low in (cut / width, cut)
    )
    return ratio(above, below)


def judge(label: str, what: str, found: list[Estimate], limit: float, verdicts: Verdicts) -> None:
    passed = all(abs(value - 1) < limit for value, _ in found)
    verdicts.check(passed, f"{label}: {what} {' '.join(map(change, found))}")


def check_scheme(card: str, scheme: str, born: Estimate, verdicts: Verdicts) -> None:
    label, cut = f"{card}, {scheme}", CUTS[card]
    low, usual, high = (generate(card, scheme, cut * factor) for factor in (0.5, 1, 2))
    judge(label, "steps at the cut", [step(r, usual, low) for r in RATES], STEP_LIMIT, verdicts)
    totals = [ratio(sample.total, born) for sample in (low, usual, high)]
    text = " ".join(f"{value:.3f}" for value, _ in totals)
    if scheme == "umeps":
        passed = all(abs(value - 1) < 3 * error for value, error in totals)
    else:
        passed = all(abs(value / totals[1][0] - 1) < TOTAL_LIMIT for value, _ in totals)
    verdicts.check(passed, f"{label}: total over Born's at half, once and twice the cut {text}")
    # Jets below a sample's cut are its shower's, so the second of these tests the shower as well.
    for other, least in ((low, cut), (high, cut), (high, high.cut)):
        moved = [
            ratio(other.between(rate, least, math.inf), usual.between(rate, least, math.inf))
            for rate in RATES
        ]
        what = f"rates of 1 to 3 extra jets above {least:g} GeV with the cut at {other.cut:g}"
        judge(label, what, moved, RATE_LIMIT, verdicts)


def main() -> None:
    verdicts = Verdicts()
    for card in [name for name in CUTS if name in sys.argv] or list(CUTS):
        plain = squall("xsec", ROOT / f"examples/{card}.yaml")
        born = plain["cross_section_pb"]
        for scheme in [name for name in SCHEMES if name in sys.argv] or list(SCHEMES):
            check_scheme(card, scheme, (born, plain["cross_section_error_pb"] / born), verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
