"""Reads a file with the HepMC3 library and prints, as JSON, what the library made of it.

Runs in the Pythia peer's Python. Usage: read_hepmc.py FILE
"""

import hashlib
import json
import math
import sys
from typing import Any

import pyhepmc


def colour_tags(particle: Any) -> list[int]:
    """The library keeps those of a HepMC2 file as one list."""
    attributes = particle.attributes
    if "flows" in attributes:
        return list(attributes["flows"])
    return [attributes[name].astype(int) for name in ("flow1", "flow2") if name in attributes]


def describe(particle: Any) -> tuple[Any, ...]:
    """All that is known of a particle, in a form that does not depend on how it is numbered."""
    born = particle.production_vertex
    mothers = sorted((p.pid, tuple(p.momentum)) for p in born.particles_in) if born else []
    position = tuple(born.position) if born else (0.0, 0.0, 0.0, 0.0)
    momentum = tuple(particle.momentum)
    return particle.pid, particle.status, momentum, position, mothers, colour_tags(particle)


def imbalance(event: Any) -> float:
    beams = [p for p in event.particles if p.status == 4]
    final = [p for p in event.particles if p.status == 1]
    sums = [[math.fsum(p.momentum[k] for p in side) for k in range(4)] for side in (beams, final)]
    return float(max(abs(a - b) for a, b in zip(*sums, strict=True)) / sums[0][3])


def off_shell(particle: Any) -> float:
    return float(abs(particle.momentum.m2() - particle.generated_mass**2))


def is_well_formed(event: Any) -> bool:
    """Only the two beams have no mother; particles are final or decayed as their status says."""
    for particle in event.particles:
        born, ends = particle.production_vertex, particle.end_vertex
        has_mother = bool(born and born.particles_in)
        if has_mother == (particle.status == 4) or (ends is None) != (particle.status == 1):
            return False
        if has_mother and ends and ends.position.t < born.position.t:
            return False
    return bool(sum(particle.status == 4 for particle in event.particles) == 2)


def main() -> None:
    digest = hashlib.sha256()
    found: dict[str, Any] = {"final": 0, "imbalance": 0.0, "off_shell": 0.0, "weights": []}
    found["well_formed"] = True
    with pyhepmc.open(sys.argv[1]) as events:
        for event in events:
            final = [p for p in event.particles if p.status == 1]
            digest.update(repr(sorted(map(describe, event.particles))).encode())
            found["final"] += event.weights[0] * len(final)
            found["imbalance"] = max(found["imbalance"], imbalance(event))
            found["off_shell"] = max(found["off_shell"], *map(off_shell, final))
            found["well_formed"] &= is_well_formed(event)
            found["weights"].append(list(event.weights))
            found["weight_names"] = list(event.weight_names)
            found["cross_section"] = event.cross_section.xsec()
    print(json.dumps(found | {"digest": digest.hexdigest()}))


if __name__ == "__main__":
    main()
