"""Every shower: coherence, colour factors, variation weights, the event check and the scorecard.

Usage: shower_models.py [MODEL]...
"""

import math
import subprocess
import sys
from pathlib import Path
from typing import Any

from support import ROOT, SQUALL, Verdicts, histograms, results, squall
from support.scores import PYTHIA, run_built_in, score_of
from support.showers import MODELS

FOLDER = results("shower_models")
ENERGIES = (100.0, 1000.0, 10000.0)
# Ordering in virtuality with a veto on angles loses the soft gluons that are wider than an earlier
# emission but less virtual. So that model is held to the same two figures from Pythia 6.428.
GROWTH_AND_SLOPE_OF_PYTHIA_6 = (0.91, 1.75)
CHECKED_EVENTS = {"lep": 20000, "z": 5000, "ttbar": 5000, "minbias": 5000}


def charged_from_pair(gluons: bool, energy: float, words: list[str]) -> float:
    """The mean number of charged particles from two partons that make a colour singlet."""
    e = energy / 2
    first, second = ("21 1 1 2 501 502", "21 1 1 2 502 501")
    if not gluons:
        first, second = ("1 1 1 2 501 0", "-1 1 1 2 0 501")
    event = (
        f"<event>\n4 1 1 {energy} 0.0078 0.118\n"
        f"11 -1 0 0 0 0 0 0 {e} {e} 0 0 9\n-11 -1 0 0 0 0 0 0 {-e} {e} 0 0 9\n"
        f"{first} {e} 0 0 {e} 0 0 9\n{second} {-e} 0 0 {e} 0 0 9\n</event>\n"
    )
    path = FOLDER / "pair.lhe"
    init = f"<init>\n11 -11 {e} {e} 0 0 0 0 3 1\n1 0 1 1\n</init>\n"
    path.write_text(f'<LesHouchesEvents version="1.0">\n{init}{event * 3000}</LesHouchesEvents>\n')
    return float(squall("run", f"lhe={path}", *words)["mean_charged"])


def coherent_multiplicity(energy: float) -> float:
    """Up to a constant, for five flavours: Mueller, Nucl. Phys. B 213 (1983) 85; Webber, Phys.
    Lett. B 143 (1984) 501. The coupling has two loops, and is 0.118 at the Z mass."""
    beta0, beta1, log = 23 / 3, 116 / 3, 2 * math.log(energy / 0.226)
    alpha_s = 4 * math.pi / (beta0 * log) * (1 - beta1 * math.log(log) / (beta0**2 * log))
    power, slope = 1 / 4 + 50 / (27 * beta0), math.sqrt(96 * math.pi) / beta0
    return math.exp(power * math.log(alpha_s) + slope / math.sqrt(alpha_s))


def growth(low: float, high: float) -> float:
    """That of the logarithm of a multiplicity, over what coherent QCD has."""
    expected = coherent_multiplicity(ENERGIES[-1]) / coherent_multiplicity(ENERGIES[0])
    return math.log(high / low) / math.log(expected)


def check_multiplicities(model: str, verdicts: Verdicts) -> None:
    words = [f"shower.model={model}"]
    quarks, gluons = ([charged_from_pair(g, e, words) for e in ENERGIES] for g in (False, True))
    own = growth(quarks[0], quarks[-1])
    expected = GROWTH_AND_SLOPE_OF_PYTHIA_6 if model == "virtuality" else (1.0, 2.25)
    tolerance = (0.04, 0.15) if model == "virtuality" else (0.1, 0.45)
    text = f"{model}: multiplicity grows {own:.2f} times as in QCD"
    verdicts.check(abs(own - expected[0]) < tolerance[0], text)
    if model == "virtuality":
        words.append("shower.virtuality.angular_veto=false")
        free = growth(*(charged_from_pair(False, e, words) for e in ENERGIES[::2]))
        verdicts.check(free > own + 0.1, f"{model}: without its veto, {free:.2f} times")
    ratios = [g / q for g, q in zip(gluons, quarks, strict=True)]
    slope = (gluons[2] - gluons[1]) / (quarks[2] - quarks[1])
    verdicts.check(
        ratios == sorted(ratios) and ratios[-1] < slope and abs(slope - expected[1]) < tolerance[1],
        f"{model}: gluons over quarks {', '.join(f'{r:.2f}' for r in ratios)}; "
        f"their slopes {slope:.2f}",
    )


def histogram(path: Path, weight: str = "") -> list[tuple[float, float]]:
    """The sums of weights and of their squares in the one histogram of a file."""
    table = histograms.read(path)[f"/user/x[{weight}]" if weight else "/user/x"]
    return [(row[2], row[3]) for row in table.rows]


def chi2_per_bin(one: list[tuple[float, float]], other: list[tuple[float, float]]) -> float:
    pairs = list(zip(one, other, strict=True))
    return sum((a - b) ** 2 / (aa + bb) for (a, aa), (b, bb) in pairs) / len(pairs)


def check_variation(model: str, example: str, change: str, plot: str, verdicts: Verdicts) -> None:
    words: list[Any] = [ROOT / f"examples/{example}.yaml", f"shower.model={model}", "-n", 40000]
    words += ["analyses=[]", f"histograms=[{{name: x, {plot}}}]"]
    if example == "z":
        words += ["underlying_event.model=none", "hadronization.model=none"]
    weighted, separate = FOLDER / "weighted.yoda", FOLDER / "separate.yoda"
    squall("run", *words, f"shower.variations={change}", "-o", weighted)
    squall("run", *words, change, "-s", 2, "-o", separate)
    varied, nominal = (
        chi2_per_bin(histogram(weighted, weight), histogram(separate)) for weight in (change, "")
    )
    verdicts.check(
        varied < 3 and nominal > 5,
        f"{model}: a run with {change} has chi^2 per bin {varied:.1f} to its weight, "
        f"and {nominal:.0f} to the nominal one",
    )


def check_events(model: str, verdicts: Verdicts) -> None:
    for hadronization in ("string", "cluster"):
        words = [f"shower.model={model}", f"hadronization.model={hadronization}", "check=true"]
        failed = sum(
            squall("run", ROOT / f"examples/{name}.yaml", *words, "-n", n)["failed_events"]
            for name, n in CHECKED_EVENTS.items()
        )
        verdicts.check(failed == 0, f"{model}, {hadronization}: {failed} events failed")


def check_scores(model: str, verdicts: Verdicts) -> None:
    for name in ("lep", "z"):
        result = run_built_in(name, [f"shower.model={model}"], FOLDER / f"{name}-{model}.yoda")
        score, theirs = score_of(result)["score"], PYTHIA["scores"][name]
        limit = 1.0 if (model, name) == ("nll", "lep") else 1.3
        verdicts.check(
            1 + score <= limit * (1 + theirs), f"{model}: {name} scores {score}, Pythia {theirs}"
        )


def main() -> None:
    verdicts, models = Verdicts(), sys.argv[1:] or MODELS
    tracks = "x: count(track), edges: [0, 11, 15, 19, 23, 27, 33, 99]"
    boson = "x: 'pt(mu+, mu-)', edges: [0, 3, 6, 10, 15, 25, 50, 500]"
    for model in models:
        check_multiplicities(model, verdicts)
        check_variation(model, "lep", "shower.scale_factor.final=1.5", tracks, verdicts)
        check_variation(model, "z", "shower.scale_factor.initial=2", boson, verdicts)
        check_events(model, verdicts)
        check_scores(model, verdicts)
    for name in ("lep", "z"):
        inputs = [f"{FOLDER}/{name}-{model}.yoda:Title={model}" for model in models]
        subprocess.run([SQUALL, "plot", *inputs, "-o", FOLDER / f"{name}.html"], check=True)
    print(f"The plots are in {FOLDER}")
    verdicts.finish()


if __name__ == "__main__":
    main()
