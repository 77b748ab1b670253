"""The built-in one-loop corrections against MadLoop, point by point, through the BLHA2 client.

With --write, a few of MadLoop's points and Sherpa's for H + jet go to validation/reference.
"""

import json
import math
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

from support import ROOT, Verdicts, peer, probe, results

POINTS, KEPT, TOLERANCE = 200, 3, 1e-6
# The subprocesses for each library, and the cards that they are tried with.
LIBRARIES = {
    "five-flavours": (
        ["", "model: {mass: {t: 60, W: 70}, width: {Z: 5}}\n"],
        [
            "u d~ > w+ h",
            "u u~ > e+ e- g",
            "u~ u > g e- e+",
            "g d > ve ve~ d",
            "d~ g > e+ ve u~",
            "e+ e- > d d~ g",
            "u g > z u",
            "d~ d > z g",
            "u d~ > w+ g",
            "e+ e- > t t~",
            "e- e+ > t~ t",
            "u u~ > t t~",
            "u~ u > t t~",
            "u u~ > t~ t",
            "g g > t t~",
        ],
    ),
    "four-flavours": (["model: {massive: [b]}\n"], ["u~ g > z u~", "d d~ > z g", "e+ e- > b b~"]),
}
NAMES = {1: "d", -1: "d~", 21: "g", 25: "h"}
Point = dict[str, Any]


def evaluate(program: Path, card: str, process: str) -> list[Point]:
    lines = subprocess.check_output([program, card, process, str(POINTS)], text=True).splitlines()
    return [json.loads(line.replace("nan", "NaN")) for line in lines]


def build_madloop(program: Path, folder: Path, card: str, processes: list[str]) -> str:
    order = folder / "order.lh"
    parts = []
    for process in processes:
        words = f"{card}loop: {{built_in: false, order: {order}}}"
        subprocess.run([program, words, process, "0"], capture_output=True)
        parts.append(order.read_text())
    order.write_text("".join(parts))
    recipe: list[str | Path] = [sys.executable, ROOT / "providers/madloop/build.py"]
    return subprocess.check_output([*recipe, "--order", order, "-o", folder], text=True).strip()


def difference(ours: Point, theirs: Point) -> float:
    """The largest among the three terms: relative, or absolute for a term below 1."""
    pairs = zip(ours["loop"], theirs["loop"], strict=True)
    sizes = [abs(a - b) / max(1.0, abs(b)) for a, b in pairs]
    return math.inf if any(map(math.isnan, sizes)) else float(max(sizes))


def entry(card: str, process: str, points: list[Point]) -> Point:
    kept = [{key: point[key] for key in ("momenta", "mu2", "loop")} for point in points[:KEPT]]
    return {"card": card, "process": process, "points": kept}


def sherpa_entries() -> list[Point]:
    peer("sherpa")
    command: list[str | Path] = [sys.executable, ROOT / "validation/peers/sherpa/run.py"]
    log = subprocess.run([*command, "h-1j-loops"], capture_output=True, text=True, check=True)
    found: dict[str, list[Point]] = {}
    for line in log.stderr.splitlines():
        if line.startswith("loop point: "):
            point = json.loads(line.removeprefix("loop point: "))
            points = found.setdefault("{} {} > {} {}".format(*map(NAMES.get, point["pdg"])), [])
            points += [] if point in points else [point]
    return [entry("", process, points) for process, points in found.items()]


def write(name: str, source: str, entries: list[Point]) -> None:
    text = ",\n".join(map(json.dumps, entries))
    head = f"{source}, through validation/loops.py --write; `loop` is as in src/loop/loop.h"
    path = ROOT / "validation/reference" / name
    path.write_text(f'{{"source": "{head}",\n"subprocesses": [\n{text}\n]}}\n')


def main() -> None:
    verdicts, program, entries = Verdicts(), probe("loop"), []
    for name, (cards, processes) in LIBRARIES.items():
        library = build_madloop(program, results(f"madloop-{name}"), cards[0], processes)
        for card, process in ((card, process) for card in cards for process in processes):
            ours = evaluate(program, card, process)
            theirs = evaluate(
                program, f"{card}loop: {{built_in: false, provider: {library}}}", process
            )
            worst = max(difference(*pair) for pair in zip(ours, theirs, strict=True))
            us = [1e6 * statistics.median(p["seconds"] for p in side) for side in (ours, theirs)]
            verdicts.check(
                worst < TOLERANCE,
                f"{process:18} differs by {worst:.0e} at most; {us[0]:.1f} us against "
                f"{us[1]:.0f} us {card.strip()}",
            )
            entries.append(entry(card, process, theirs))
    if "--write" in sys.argv:
        write("loops_madloop.json", "MadLoop of MadGraph5_aMC@NLO 3.5.7", entries)
        write("loops_sherpa.json", "Sherpa 2.2.16", sherpa_entries())
    verdicts.finish()


if __name__ == "__main__":
    main()
