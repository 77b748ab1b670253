"""Writes validation/reference/tree_me_more.json: MadGraph's |M|^2 for what tree_me.json lacks.

Run it with validation/ on PYTHONPATH.
"""

import json
import math
import random

from support import ROOT, madgraph

MASSES = {"t": 173.0, "t~": 173.0, "z": 91.1876, "w+": 80.379, "w-": 80.379, "h": 125.0}

# The process, the power of e, and the species that are external.
CASES: list[tuple[str, int, list[str]]] = [
    ("u u~ > u u~ u u~", 0, []),
    ("u d > u d g", 2, []),
    ("u u > w+ w+ d d", 4, ["W"]),
    ("z z > h h h", 3, ["Z", "H"]),
    ("w+ w- > h h a", 3, ["W", "H"]),
    ("b b~ > t t~ z a", 4, ["t", "Z"]),
    ("g g > t t~ t t~", 0, ["t"]),
    ("e+ e- > e+ e- ve ve~ a", 5, []),
]


def random_point(masses: list[float], energy: float) -> list[list[float]]:
    """Incoming along z; outgoing at random, balanced, and scaled to the energy by bisection."""
    momenta = [[0.0, 0.0, 1.0], [0.0, 0.0, -1.0]]
    momenta += [[random.gauss(0, 1) for _ in range(3)] for _ in masses[3:]]
    momenta.append([-sum(p[k] for p in momenta[2:]) for k in range(3)])
    point = []
    for group in (slice(0, 2), slice(2, None)):
        legs = list(zip(momenta[group], masses[group], strict=True))
        low, high = 0.0, 100 * energy
        for _ in range(200):
            scale = (low + high) / 2
            scaled = [
                [math.hypot(m, scale * math.hypot(*p))] + [scale * c for c in p] for p, m in legs
            ]
            low, high = (scale, high) if sum(p[0] for p in scaled) < energy else (low, scale)
        point += scaled
    return point


def make_case(process: str, order: int, stable: list[str]) -> dict[str, object]:
    names = process.replace(">", "").split()
    orders = f"QED=={order} QCD=={len(names) - 2 - order}"
    driver = madgraph.standalone(f"{process} {orders}", stable)
    points = [random_point([MASSES.get(name, 0.0) for name in names], e) for e in (900, 3000)]
    widths = {f"model.width.{name}": "0" for name in stable}
    return {
        "settings": {"process": process, "orders.ew": str(order), **widths},
        "points": [{"momenta": p, "me2": madgraph.evaluate(driver, p)[0]} for p in points],
    }


if __name__ == "__main__":
    random.seed(1)
    source = "MadGraph5_aMC@NLO 3.5.7 through peers/madgraph/make_points.py; as in tree_me.json"
    cases = ",\n".join(json.dumps(make_case(*case)) for case in CASES)
    (ROOT / "validation/reference/tree_me_more.json").write_text(
        f'{{"source": "{source}",\n"processes": [\n{cases}\n]}}\n'
    )
