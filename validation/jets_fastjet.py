"""Squall's jets against FastJet's on the same particles: members, momenta and merging scales."""

import math
import random
import subprocess
from pathlib import Path

from support import ROOT, Verdicts, peer, probe, results

ALGORITHMS = ["kT", "Cambridge/Aachen", "anti-kT", "Durham"]
RADII = [0.05, 0.4, 0.4, 0.7, 1.0, 1.5, 2.0, 4.0]
SIZES = [*range(1, 11)] * 30 + [31, 32, 33, 100, 300] * 8 + [1000, 2000] * 4


def build_fastjet() -> Path:
    root = peer("rivet")
    program = results("jets_fastjet") / "fastjet_peer"
    source = ROOT / "validation/probes/fastjet_peer.cc"
    flags = [f"-I{root}/include", f"-L{root}/lib", f"-Wl,-rpath,{root}/lib", "-lfastjet"]
    compiler = root / "bin/x86_64-conda-linux-gnu-g++"
    subprocess.run([compiler, "-std=c++17", source, "-o", program, *flags], check=True)
    return program


def draw_event(rng: random.Random, algorithm: int, size: int) -> str:
    """Sprays about a few axes, one of them where the azimuth wraps, over a soft background."""
    axes = [(rng.uniform(-3, 3), phi) for phi in (0.0, math.pi, rng.uniform(0, 6))]
    lines = [f"{algorithm} {rng.choice(RADII)} {size}"]
    for _ in range(size):
        y, phi, pt = rng.uniform(-9, 9), rng.uniform(0, 2 * math.pi), rng.expovariate(1.5)
        if rng.random() < 0.5:
            y, phi = (rng.gauss(centre, 0.3) for centre in rng.choice(axes))
            pt *= 20
        mt = math.hypot(pt, rng.choice([0.0, 0.14, 0.94]))
        p = (mt * math.cosh(y), pt * math.cos(phi), pt * math.sin(phi), mt * math.sinh(y))
        lines.append(" ".join(map(repr, p)))
    return "\n".join(lines) + "\n"


def cluster(program: Path, events: str) -> list[list[float]]:
    done = subprocess.run([program], input=events, stdout=subprocess.PIPE, text=True, check=True)
    return [[float(word) for word in line.split()] for line in done.stdout.splitlines()]


def agree(ours: list[float], theirs: list[float]) -> bool:
    """FastJet's 1 - cos(theta) loses digits for small angles, hence the absolute tolerance."""
    return len(ours) == len(theirs) and all(
        math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-15) for a, b in zip(ours, theirs, strict=True)
    )


def main() -> None:
    rng = random.Random(1)
    verdicts = Verdicts()
    programs = [probe("jets"), build_fastjet()]
    for algorithm, name in enumerate(ALGORITHMS):
        events = "".join(draw_event(rng, algorithm, size) for size in SIZES)
        equal = sum(map(agree, *(cluster(program, events) for program in programs)))
        verdicts.check(
            equal == len(SIZES),
            f"{name}: {equal} of {len(SIZES)} events of 1 to {max(SIZES)} particles as in FastJet",
        )
    verdicts.finish()


if __name__ == "__main__":
    main()
