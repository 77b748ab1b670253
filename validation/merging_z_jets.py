"""The `z` scorecard with merging, beside the plain shower and Pythia; and its jet multiplicities.

Usage: merging_z_jets.py [--no-pythia] [KEY=VALUE]...   Settings apply to the merged run.
"""

import re
import sys
from pathlib import Path

from support import Verdicts, results, scores

MEASUREMENT = "ATLAS_2017_I1514251"
MULTIPLICITIES = f"/{MEASUREMENT}/d02-x01-y01"  # exclusive, with muons
MERGING = "merging={scheme: ckkw-l, jets: 4, cut: 20}"
MOST_JETS, LIMIT, CLEARLY = 4, 0.25, 0.7


def read_values(yoda: Path, path: str) -> list[float]:
    pattern = rf"BEGIN YODA_(HISTO1D|SCATTER2D)_V2 {path}\n.*?^---\n(.*?)^END"
    kind, body = re.findall(pattern, yoda.read_text(), re.M | re.S)[0]
    rows = [row.split() for row in body.splitlines() if row[0] not in "#TUO"]
    return [float(row[2 if kind == "HISTO1D" else 3]) for row in rows]


def check_multiplicities(yoda: Path, verdicts: Verdicts) -> None:
    ours, data = (read_values(yoda, prefix + MULTIPLICITIES) for prefix in ("", "/REF"))
    ratios = [ours[n] / data[n] * sum(data) / sum(ours) for n in range(MOST_JETS + 1)]
    verdicts.check(
        all(abs(ratio - 1) < LIMIT for ratio in ratios),
        f"0 to {MOST_JETS} jets over the data: {' '.join(f'{ratio:.2f}' for ratio in ratios)}, "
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
    enhanced = scores.run_built_in("z", [*settings, "merging.enhance=2.5"], folder / "many.yoda")
    check_multiplicities(enhanced, verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
