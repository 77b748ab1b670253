"""Squall's reading of LHAPDF grids against the real library, on published sets and odd ones."""

import math
import os
import random
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from support import ROOT, Verdicts, peer, probe, results

Point = tuple[float, float]

FOLDER = results("pdf_grids")
ALL_PARTONS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 21]
# Each segment has three knots or more: with two, LHAPDF 6.5.5 does not follow its own rule.
TABLE = """AlphaS_Type: ipol
AlphaS_Qs: [1.2, 1.3, 1.5, 1.5, 2, 4.5, 4.5, 9, 30, 91, 2000]
AlphaS_Vals: [0.42, 0.39, 0.35, 0.352, 0.3, 0.22, 0.221, 0.18, 0.14, 0.118, 0.08]
"""
LAMBDAS = "AlphaS_Type: analytic\nAlphaS_Lambda4: 0.3\nAlphaS_Lambda5: 0.2\n"
# LHAPDF 6.5.5 solves the equation only if it is given both kinds of reference point.
EQUATION = """AlphaS_Type: ode
AlphaS_MZ: 0.118
AlphaS_Reference: 0.118
AlphaS_MassReference: 91.1876
"""


@dataclass
class OddSet:
    name: str
    keys: str = TABLE
    header: str = ""
    partons: list[int] = field(default_factory=lambda: ALL_PARTONS)
    subgrids: list[list[float]] = field(default_factory=lambda: [[1.3, 2, 3, 7, 50, 300, 1e4]])
    xs: list[float] = field(default_factory=lambda: [1e-6, 3e-5, 1e-3, 0.02, 0.1, 0.3, 0.8, 1])
    coupling_tolerance: float = 1e-10
    coupling_range: Point = (0.0, math.inf)  # of q2


ODD_SETS = [
    OddSet("subgrids", subgrids=[[1, 1.4], [1.4, 2, 4.75], [4.75, 6, 20, 90], [90, 1e3]]),
    OddSet("smallest", xs=[1e-3, 0.1, 0.5, 1], subgrids=[[2, 100]]),
    OddSet("three_scales", subgrids=[[2, 10, 100]]),
    OddSet("shuffled", partons=[21, 2, 22, 1, -6, 6, -1, 3, -2]),
    OddSet("positive", keys=TABLE + "ForcePositive: 1\n"),
    OddSet("overridden", TABLE + "ForcePositive: 1\n", "ForcePositive: 2\n", [21, 1, 2, -2]),
    OddSet("linear", keys=TABLE + "Interpolator: log\n"),
    OddSet("frozen", keys=TABLE + "Extrapolator: nearest\n"),
    # LHAPDF holds the beta function to nine digits, and its fourth coefficient to five.
    *(
        OddSet(
            f"analytic_{loops}_loops",
            keys=f"{LAMBDAS}AlphaS_Lambda3: 0.35\nAlphaS_OrderQCD: {loops}\n",
            coupling_tolerance=2e-8 if loops < 4 else 2e-5,
            coupling_range=(1.0, math.inf),
        )
        for loops in (1, 2, 3, 4)
    ),
    OddSet(
        "analytic_fixed",
        keys=LAMBDAS + "AlphaS_OrderQCD: 2\nFlavorScheme: fixed\nNumFlavors: 4\n",
        coupling_tolerance=2e-8,
        coupling_range=(1.0, math.inf),
    ),
    # LHAPDF interpolates its solution between a few knots, and holds it constant at high scales.
    *(
        OddSet(
            f"ode_{loops}_loops",
            keys=f"{EQUATION}AlphaS_OrderQCD: {loops}\n",
            coupling_tolerance=2e-3,
            coupling_range=(2.0, 1e6),
        )
        for loops in (0, 1, 2, 3, 4)
    ),
]


def write_set(name: str, keys: str, partons: list[int], member: str) -> None:
    folder = FOLDER / name
    folder.mkdir(exist_ok=True)
    (folder / f"{name}.info").write_text(
        f"Format: lhagrid1\nDataVersion: 1\nNumMembers: 1\nFlavors: {partons}\n{keys}"
    )
    (folder / f"{name}_0000.dat").write_text(member)


def rough_density(rng: random.Random, parton: int, x: float, q: float) -> float:
    """Large, tiny or of either sign, to meet every rule beyond the grid; and far from smooth."""
    size = x**-0.2 * (1 - x) ** 3 * math.log(2 * q) * rng.uniform(0.8, 1.2)
    return float(size * [1.0, 1e-4, rng.uniform(-1, 1), 1e-7][parton % 4])


def write_odd_set(odd: OddSet, rng: random.Random) -> None:
    lines = [f"PdfType: central\nFormat: lhagrid1\n{odd.header}---"]
    for qs in odd.subgrids:
        lines += [" ".join(map(str, row)) for row in (odd.xs, qs, odd.partons)]
        lines.append("# a comment")
        for x in odd.xs:
            for q in qs:
                lines.append(" ".join(f"{rough_density(rng, k, x, q):.8E}" for k in odd.partons))
        lines.append("---")
    write_set(odd.name, odd.keys, odd.partons, "\n".join(lines) + "\n")


def read_knots(member: Path) -> tuple[list[float], list[float], list[int]]:
    parts = [part.strip().splitlines() for part in member.read_text().split("---")[1:]]
    qs = [float(q) for part in parts if part for q in part[1].split()]
    return [float(x) for x in parts[0][0].split()], qs, [int(k) for k in parts[0][2].split()]


def draw_points(member: Path, rng: random.Random) -> list[Point]:
    """Inside the grid, up to a factor 30 outside it in x and Q, and exactly on its knots."""
    xs, qs, _ = read_knots(member)

    def between(low: float, high: float) -> float:
        return math.exp(rng.uniform(math.log(low), math.log(high)))

    def draw_x() -> float:
        return rng.choice([between(xs[0] / 30, 1), rng.uniform(0.01, 1), rng.choice(xs)])

    def draw_q() -> float:
        return rng.choice([between(qs[0] / 30, qs[-1] * 30), between(qs[0], 10), rng.choice(qs)])

    # Where the first knot is given twice, LHAPDF divides by zero up to the next.
    x_min = xs[2] if xs[0] == xs[1] else 0.0
    return [(max(draw_x(), x_min), draw_q() ** 2) for _ in range(3000)]


def evaluate(command: list[Path], name: str, points: list[Point]) -> list[list[float]]:
    text = "".join(f"{x!r} {q2!r}\n" for x, q2 in points)
    done = subprocess.run(
        [*command, name], input=text, stdout=subprocess.PIPE, text=True, check=True
    )
    return [[float(word) for word in line.split()] for line in done.stdout.splitlines()]


def deviation(ours: float, theirs: float) -> float:
    """Relative, but for densities so near zero that their digits have cancelled."""
    difference = abs(ours - theirs) / max(abs(theirs), 1e-4)
    return difference if math.isfinite(difference) else math.inf


def published_sets() -> list[tuple[OddSet, Path]]:
    """Sherpa ships whole sets, and Pythia bare members, which get a description here."""
    found = []
    for member in sorted(peer("sherpa").glob("share/SHERPA-MC/*/*_0000.dat")):
        os.environ["LHAPDF_DATA_PATH"] += f":{member.parents[1]}"
        found.append((OddSet(member.parent.name), member))
    for name in ("NNPDF23_lo_as_0130_qed", "NNPDF31_nnlo_as_0118_luxqed", "CT14qed_proton"):
        member = peer("pythia") / f"share/Pythia8/pdfdata/{name}_0000.dat"
        write_set(name, TABLE, read_knots(member)[2], member.read_text())
        found.append((OddSet(name), member))
    return found


def main() -> None:
    rng = random.Random(1)
    verdicts = Verdicts()
    os.environ["LHAPDF_DATA_PATH"] = str(FOLDER)
    ours = [probe("pdf")]
    theirs = [peer("pythia") / "bin/python", ROOT / "validation/probes/lhapdf_peer.py"]
    sets = published_sets()
    for odd in ODD_SETS:
        write_odd_set(odd, rng)
        sets.append((odd, FOLDER / odd.name / f"{odd.name}_0000.dat"))

    for odd, member in sets:
        points = draw_points(member, rng)
        rows = [evaluate(command, odd.name, points) for command in (ours, theirs)]
        densities = coupling = 0.0
        low, high = odd.coupling_range
        for (_, q2), a, b in zip(points, *rows, strict=True):
            densities = max(densities, *map(deviation, a[:-1], b[:-1]))
            if low <= q2 <= high:
                coupling = max(coupling, deviation(a[-1], b[-1]))
        verdicts.check(
            densities < 1e-10 and coupling < odd.coupling_tolerance,
            f"{odd.name}: densities within {densities:.1e} of LHAPDF, alpha_s {coupling:.1e}",
        )
    verdicts.finish()


if __name__ == "__main__":
    main()
