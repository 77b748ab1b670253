"""The `z` scorecard with merging, beside the plain shower and Pythia; and its jet multiplicities.

Usage: merging_z_jets.py [--no-pythia] [KEY=VALUE]...   Settings apply to the merged run.
"""

import math
import sys
from pathlib import Path

from support import ROOT, Verdicts, histograms, results, rivet, scores, squall

MEASUREMENT = "ATLAS_2017_I1514251"
MULTIPLICITIES = f"/{MEASUREMENT}/d02-x01-y01"  # exclusive, with muons
MERGING = "merging={scheme: ckkw-l, jets: 4, cut: 20}"
MANY_JETS = ["merging.enhance=2", "weights.excess=0.02", "-n", "120000"]
MOST_JETS, LIMIT, CLEARLY = 4, 0.25, 0.7


def check_multiplicities(yoda: Path, verdicts: Verdicts) -> None:
    tables = histograms.read(yoda)
    ours, variances = (tables[MULTIPLICITIES].column(index) for index in (2, 3))
    data = tables["/REF" + MULTIPLICITIES].column(3)
    ratios = [ours[n] / data[n] * sum(data) / sum(ours) for n in range(MOST_JETS + 1)]
    text = " ".join(
        f"{ratio:.2f}({100 * ratio * math.sqrt(variances[n]) / ours[n]:.0f})"
        for n, ratio in enumerate(ratios)
    )
    verdicts.check(
        all(abs(ratio - 1) < LIMIT for ratio in ratios),
        f"0 to {MOST_JETS} jets over the data: {text}, "
        f"with the total normalised from {sum(ours) / sum(data):.2f}",
    )


def main() -> None:
    verdicts, folder = Verdicts(), results("merging_z_jets")
    settings = [MERGING, *(word for word in sys.argv[1:] if "=" in word)]
    merged = scores.run_built_in("z", settings, folder / "merged.yoda")
    others = {"the plain shower": scores.run_built_in("z", [], folder / "plain.yoda")}
    if "--no-pythia" not in sys.argv:
        others["Pythia"] = scores.run_pythia("z")
    ours = scores.score_of(merged)
    for name, result in others.items():
        theirs = scores.score_of(result)
        own, other = (each["analyses"][MEASUREMENT][0] for each in (ours, theirs))
        verdicts.check(
            own < CLEARLY * other,
            f"{MEASUREMENT}: {own}, and {other} for {name}; "
            f"all of z: {ours['score']} and {theirs['score']}",
        )
    words = [*rivet.built_in([MEASUREMENT]), *settings, *MANY_JETS, "-o", folder / "many.yoda"]
    squall("run", ROOT / "examples/z.yaml", *words)
    check_multiplicities(folder / "many.yoda", verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
