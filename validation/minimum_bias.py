"""Minimum bias and the underlying event against ATLAS, through Rivet.

The multiplicity distribution at 7 TeV with secondary scatterings off and on, as in the lecture's
figure; and at 13 TeV the central density, the plateau of the underlying event and the rise of the
mean pT with multiplicity. The figure and the YODA files stay in the results folder.
"""

import gzip
import json
import math
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from support import ROOT, Verdicts, peer, results, rivet, squall

CARD = ROOT / "examples/minbias.yaml"
TRACKS_7 = "ATLAS_2010_I882098"
TRACKS_13 = "ATLAS_2016_I1419652"
TRANSVERSE_13 = "ATLAS_2017_I1509919"
INELASTIC_13 = "CMS_2015_I1384119"


class Bin(NamedTuple):
    low: float
    high: float
    value: float


def read_bins(text: str, path: str) -> list[Bin]:
    """One YODA Estimate1D, without its two overflow bins."""
    found = re.search(rf"BEGIN YODA_ESTIMATE1D\S* {path}\n(.*?)\nEND", text, re.DOTALL)
    if not found:
        sys.exit(f"no histogram {path}")
    head, rows = found[1].split("# value")
    edges = json.loads(head.split("Edges(A1):")[1].splitlines()[0])
    values = [float(row.split()[0]) for row in rows.splitlines()[2:-1]]
    return [Bin(*entry) for entry in zip(edges, edges[1:], values, strict=False)]


def measured(analysis: str, table: int) -> list[Bin]:
    with gzip.open(peer("rivet") / f"share/Rivet/{analysis}.yoda.gz", "rt") as file:
        return read_bins(file.read(), f"/REF/{analysis}/d{table:02}-x01-y01")


def simulated(yoda: Path, analysis: str, table: int) -> list[Bin]:
    return read_bins(yoda.read_text(), f"/{analysis}/d{table:02}-x01-y01")


def integral(bins: list[Bin], low: float, high: float) -> float:
    """Over the bins whose centres are in the range."""
    inside = [b for b in bins if low < (b.low + b.high) / 2 < high and not math.isnan(b.value)]
    return sum(b.value * (b.high - b.low) for b in inside)


def ratio(yoda: Path, analysis: str, table: int, low: float, high: float) -> float:
    return integral(simulated(yoda, analysis, table), low, high) / integral(
        measured(analysis, table), low, high
    )


def analyse(name: str, analyses: list[str], events: int, *settings: str) -> Path:
    yoda = results("minimum_bias") / f"{name}.yoda"
    rivet.analyse([CARD, *settings, "-n", events], analyses, yoda)
    return yoda


def check_ratio(verdicts: Verdicts, what: str, value: float, tolerance: float) -> None:
    verdicts.check(abs(value - 1) < tolerance, f"{what}: {value:.2f} of the measured value")


def check_cross_sections(verdicts: Verdicts) -> None:
    for energy, measured_mb in (7000, 73.0), (13000, 78.0):
        mb = 1e-9 * squall("xsec", CARD, f"energy={energy}")["cross_section_pb"]
        check_ratio(verdicts, f"inelastic, {mb:.1f} mb at {energy} GeV", mb / measured_mb, 0.05)


def check_multiplicity(verdicts: Verdicts) -> None:
    on = analyse("7TeV", [TRACKS_7], 15000, "energy=7000")
    off = analyse("7TeV_off", [TRACKS_7], 5000, "energy=7000", "underlying_event.model=none")
    plot = [peer("rivet") / "bin/python", ROOT / "validation/readers/plot_multiplicity.py"]
    runs = [f"Squall={on}", f"without secondary scatterings={off}"]
    figure = on.with_name("multiplicity.png")
    subprocess.run([*plot, f"/{TRACKS_7}/d17-x01-y01", figure, *runs], check=True)
    for low, high in (1, 5), (6, 15), (16, 30), (31, 49):
        span = (TRACKS_7, 17, low - 0.5, high + 0.5)
        what = f"7 TeV, P({low} to {high} tracks), {ratio(off, *span):.2f} without scatterings"
        check_ratio(verdicts, what, ratio(on, *span), 0.2)
    tail = (TRACKS_7, 17, 49.5, math.inf)
    verdicts.check(
        ratio(off, *tail) < 0.1 and 0.5 < ratio(on, *tail) < 2,
        f"7 TeV, P(50 or more tracks) is {ratio(on, *tail):.2f} of the measured value, "
        f"and {ratio(off, *tail):.2f} without scatterings",
    )


def check_13_tev(verdicts: Verdicts) -> None:
    yoda = analyse("13TeV", [TRACKS_13, TRANSVERSE_13, INELASTIC_13], 50000)
    check_ratio(verdicts, "13 TeV, dN/deta of CMS", ratio(yoda, INELASTIC_13, 1, -0.5, 0.5), 0.1)
    check_ratio(
        verdicts, "13 TeV, dN/deta at the centre", ratio(yoda, TRACKS_13, 3, -0.2, 0.2), 0.1
    )
    for what, table in ("tracks", 21), ("summed pT", 24):
        plateau = ratio(yoda, TRANSVERSE_13, table, 5, 8)
        check_ratio(verdicts, f"13 TeV, transverse {what} for a leading 5 to 8 GeV", plateau, 0.1)
    for low, high in (1, 5), (6, 20), (21, 40), (41, 70):
        mean_pt = ratio(yoda, TRACKS_13, 6, low - 0.5, high + 0.5)
        check_ratio(verdicts, f"13 TeV, mean pT with {low} to {high} tracks", mean_pt, 0.05)


def main() -> None:
    verdicts = Verdicts()
    check_cross_sections(verdicts)
    check_multiplicity(verdicts)
    check_13_tev(verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
