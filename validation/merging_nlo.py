"""NLO merging against fixed order, with 0 and 1 extra jets at NLO and 2 at leading order.

Usage: merging_nlo.py [totals] [rates] [weak] [score] [lep] [z] [h] [SCHEME]...   By default all.

totals  The cross section beside the inclusive one, and with the cut halved and doubled.
rates   The rate of one jet at four times the cut, and its scale band beside that of LO merging.
weak    That rate at a quarter of the coupling, where what lies beyond NLO is small.
score   The `z` scorecard of meps-nlo beside those of the other schemes, LO merging and MC@NLO.
"""

import math
import sys
from dataclasses import dataclass
from pathlib import Path

from support import Verdicts, histograms, results, scores, squall

SCHEMES = ("meps-nlo", "unlops", "nl3", "fxfx")
LHC = ["beams=p p", "energy=13000"]
PARTONS = ["underlying_event.model=none", "hadronization.model=none", "decays.hadrons=false"]
ROUGH = ["integration.precision=0.01", "weights.excess=0.02"]
WEAK = ["model.alpha_s=0.03", "shower.alpha_s={initial: 0.03, final: 0.03}"]
EVENTS, WEAK_EVENTS, BAND_EVENTS = 20000, 40000, 3000
TOTAL_LIMIT, CLEARLY, BEYOND_NLO = 0.05, 0.7, 0.02


@dataclass
class Case:
    words: list[str]
    process: str
    cut: float  # four times this is an edge of a bin
    hard_jet: str  # fixed order's definition of a jet there


CASES = {
    "lep": Case(["beams=e+ e-", "energy=91.2"], "e+ e- > j j", 5, f"y_cut: {(20 / 91.2) ** 2}"),
    "z": Case(
        [*LHC, 'cuts=["66 < m(mu+, mu-) < 116"]'],
        "p p > mu+ mu-",
        20,
        "algorithm: kt, radius: 1, pt_min: 80",
    ),
    "h": Case(
        LHC, "p p > h", 5 * 2 ** (8 / 3), f"algorithm: kt, radius: 1, pt_min: {20 * 2 ** (8 / 3)}"
    ),
}


@dataclass
class Rate:
    value: float  # pb
    error: float
    low: float = 0.0  # under the variations of the scales
    high: float = 0.0

    def __str__(self) -> str:
        band = f" ({self.low / self.value - 1:+.1%}, {self.high / self.value - 1:+.1%})"
        return f"{self.value:.5g} +- {self.error:.2g} pb{band if self.high else ''}"

    def width(self) -> float:
        return (self.high - self.low) / self.value


def total_of(words: list[str]) -> Rate:
    found = squall("xsec", *words, *ROUGH)
    return Rate(found["cross_section_pb"], found["cross_section_error_pb"])


def merging(case: Case, scheme: str, cut: float, enhance: float = 1) -> list[str]:
    accuracy = (
        ["accuracy=nlo"] if scheme in SCHEMES else ["pdf=MSTW2008nlo"] * (LHC[0] in case.words)
    )
    settings = f"merging={{scheme: {scheme}, jets: 2, cut: {cut}, enhance: {enhance}}}"
    return [*case.words, f"process={case.process}", *accuracy, settings]


def sums_above(table: histograms.Table, least: float) -> list[float]:
    """Of the weights and of their squares from this edge on; with 0, of all."""
    if not least:
        return table.sums["Total"][:2]
    rows = [table.sums["Overflow"], *(row[2:] for row in table.rows if row[0] > 0.999 * least)]
    return [sum(row[k] for row in rows) for k in (0, 1)]


def rate_above(words: list[str], least: float, events: int, yoda: Path) -> Rate:
    """Of the first splitting scale; with 0 the cross section, whose events add no error."""
    words = [*words, *PARTONS, *ROUGH, "weights.scales=7-point"]
    found = squall("run", *words, "analyses=[differential-jet-rates]", "-n", events, "-o", yoda)
    sums = [
        sums_above(table, least)
        for path, table in histograms.read(yoda).items()
        if path.partition("[")[0] == "/differential-jet-rates/first"
    ]
    total, error = found["cross_section_pb"], found["cross_section_error_pb"]
    value, variance = sums[0] if least else (total, 0.0)
    values = [value * each[0] / sums[0][0] for each in sums]
    return Rate(value, math.sqrt(variance + (value * error / total) ** 2), min(values), max(values))


def one_jet(case: Case) -> list[str]:
    return [*case.words, f"process={case.process} j", f"jets={{{case.hard_jet}}}"]


def check_totals(name: str, schemes: list[str], verdicts: Verdicts) -> None:
    case = CASES[name]
    inclusive = [*case.words, f"process={case.process}", "accuracy=nlo", "matching.scheme=none"]
    found = squall("xsec", *inclusive, "integration.precision=0.003")
    fixed = Rate(found["cross_section_pb"], found["cross_section_error_pb"])
    for scheme in schemes:
        low, usual, high = (total_of(merging(case, scheme, case.cut * k)) for k in (0.5, 1, 2))
        text = " ".join(f"{each.value / fixed.value:.3f}" for each in (low, usual, high))
        if scheme == "unlops":
            passed = all(
                abs(each.value - fixed.value) < 3 * math.hypot(each.error, fixed.error)
                for each in (low, usual, high)
            )
        else:
            pairs = ((usual, fixed), (low, usual), (high, usual))
            passed = all(abs(a.value / b.value - 1) < TOTAL_LIMIT for a, b in pairs)
        verdicts.check(
            passed,
            f"{name}, {scheme}: total over inclusive NLO at half, once and twice the cut {text}, "
            f"each +- {usual.error / usual.value:.3f}",
        )


def check_rates(name: str, schemes: list[str], verdicts: Verdicts) -> None:
    """MC@NLO's cross section is that of fixed order, and its weights show the band more quickly."""
    case, folder = CASES[name], results("merging_nlo")
    fixed = rate_above([*one_jet(case), "accuracy=nlo"], 0, BAND_EVENTS, folder / "fixed.yoda")
    print(f"       {name}, one jet at fixed order: {fixed}")
    rates = {
        scheme: rate_above(
            merging(case, scheme, case.cut, 2),
            4 * case.cut,
            EVENTS,
            folder / f"{name}-{scheme}.yoda",
        )
        for scheme in ("ckkw-l", *schemes)
    }
    leading = rates.pop("ckkw-l")
    print(f"       {name}, ckkw-l: {leading}")
    for scheme, rate in rates.items():
        error = math.hypot(rate.error, fixed.error)
        inside = fixed.low - 2 * error < rate.value < fixed.high + 2 * error
        verdicts.check(
            inside and rate.width() < CLEARLY * leading.width(),
            f"{name}, {scheme}: {rate}, {rate.value / fixed.value:.3f} of fixed order; "
            f"its band is {rate.width() / leading.width():.2f} of ckkw-l's",
        )


def check_weak(name: str, schemes: list[str], verdicts: Verdicts) -> None:
    case, yoda = CASES[name], results("merging_nlo") / "weak.yoda"
    words = [*one_jet(case), *WEAK[:1]]
    fixed = total_of([*words, "accuracy=nlo", "matching.scheme=none"])
    born = total_of([*words, *["pdf=MSTW2008nlo"] * (LHC[0] in words)])
    for scheme in schemes:
        words = [*merging(case, scheme, 2 * case.cut, 12), *WEAK]
        rate = rate_above(words, 4 * case.cut, WEAK_EVENTS, yoda)
        error = math.hypot(rate.error, fixed.error) / fixed.value
        verdicts.check(
            abs(rate.value / fixed.value - 1) < BEYOND_NLO + 2 * error,
            f"{name}, {scheme}, weak coupling: {rate.value / fixed.value:.3f} +- {error:.3f} "
            f"of NLO, where leading order is {born.value / fixed.value:.3f}",
        )


def check_score(name: str, schemes: list[str], verdicts: Verdicts) -> None:
    if name != "z" or "meps-nlo" not in schemes:
        return
    setups = {
        **{s: ["accuracy=nlo", "merging.jets=3", f"merging.scheme={s}"] for s in schemes},
        "ckkw-l": ["merging.jets=3"],
        "mcatnlo": ["accuracy=nlo"],
    }
    found = {}
    for label, words in setups.items():
        yoda = results("merging_nlo") / f"score-{label}.yoda"
        found[label] = scores.score_of(scores.run_built_in("z", [*ROUGH, *words], yoda))["score"]
    verdicts.check(found["meps-nlo"] == min(found.values()), f"the z scorecard: {found}")


def chosen(names: list[str]) -> list[str]:
    return [name for name in names if name in sys.argv] or names


def main() -> None:
    verdicts = Verdicts()
    parts = {"totals": check_totals, "rates": check_rates, "weak": check_weak, "score": check_score}
    for part in chosen(list(parts)):
        for name in chosen(list(CASES)):
            schemes = [s for s in chosen(list(SCHEMES)) if (name, s) != ("lep", "fxfx")]
            parts[part](name, schemes, verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
