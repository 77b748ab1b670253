"""Filters against histograms of unfiltered runs, and repeated hadronization against none."""

import math
import re
from typing import Any

from support import ROOT, Verdicts, results, squall

FOLDER = results("filters")
LEP = [ROOT / "examples/lep.yaml", "-j", 1]
TOP = [ROOT / "examples/ttbar.yaml", "-j", 1]
Measured = tuple[float, float]


def filtered(*words: Any) -> Measured:
    summary = squall("run", *words)
    return summary["cross_section_pb"], summary["cross_section_error_pb"]


def above(card: list[Any], events: int, quantity: str, cut: float) -> Measured:
    """The cross section above a cut, from a histogram with one bin."""
    path = FOLDER / "plain.yoda"
    histogram = f"histograms={{x: '{quantity}', edges: [{cut}, 1e5]}}"
    squall("run", *card, "-n", events, "-s", 2, histogram, "-o", path)
    row = re.findall(r"\t100000\t(\S+)\t(\S+)", path.read_text())[0]
    return float(row[0]), math.sqrt(float(row[1]))


def compare(verdicts: Verdicts, what: str, ours: Measured, theirs: Measured) -> None:
    verdicts.check(
        abs(ours[0] - theirs[0]) < 3.5 * math.hypot(ours[1], theirs[1]),
        f"{what}: {ours[0]:.5g} +- {ours[1]:.2g} pb against {theirs[0]:.5g} +- {theirs[1]:.2g}",
    )


def main() -> None:
    verdicts = Verdicts()
    for card, events, stage, quantity, cut, more in [
        (LEP, 100_000, "hadrons", "pt(track1)", 15, []),
        (LEP, 100_000, "hadrons", "pt(track1)", 15, ["filter.repeat=5"]),
        (TOP, 8000, "hadrons", "pt(j4)", 40, []),
        (TOP, 8000, "hadrons", "pt(missing)", 60, ["weights.bias=pt(t)"]),
        (TOP, 8000, "partons", "pt(t)", 150, []),
    ]:
        condition = f"filter.{stage}={quantity} > {cut}"
        ours = filtered(*card, "-n", events // 8, condition, *more)
        compare(verdicts, " ".join([condition, *more]), ours, above(card, events, quantity, cut))
    verdicts.finish()


main()
