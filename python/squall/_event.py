"""One event with its whole record, and the rows in which a caller hands in particles."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from squall._errors import InputError
from squall._native import library

Rows: TypeAlias = NDArray[np.void]
Particles: TypeAlias = Rows | Iterable[Mapping[str, float]]


def _layout(*groups: tuple[str, str]) -> np.dtype[np.void]:
    return np.dtype([(name, kind) for names, kind in groups for name in names.split()], align=True)


_MOMENTUM = ("px py pz e m", "f8")
PARTICLE = _layout(("pdg status", "i4"), _MOMENTUM, ("colour anticolour born ends", "i4"))
HARD_PARTICLE = _layout(("pdg status mother colour anticolour", "i4"), _MOMENTUM)
_VERTEX = _layout(("x y z ct", "f8"))


@dataclass(frozen=True, eq=False)
class Event:
    """A copy of the record. `born` and `ends` of a particle are rows of `vertices`, or -1."""

    index: int
    particles: Rows
    vertices: Rows
    weights: NDArray[np.float64]
    vetoed: bool

    @property
    def final(self) -> Rows:
        return self.particles[self.particles["status"] == 1]


def copy_event(pointer: Any) -> Event:
    particles = np.empty(library.squall_event_particle_count(pointer), PARTICLE)
    vertices = np.empty(library.squall_event_vertex_count(pointer), _VERTEX)
    weights = np.empty(library.squall_event_weight_count(pointer))
    library.squall_event_copy(pointer, *(a.ctypes.data for a in (particles, vertices, weights)))
    index, vetoed = library.squall_event_index(pointer), library.squall_event_vetoed(pointer)
    return Event(index, particles, vertices, weights, vetoed)


def as_rows(particles: Particles, layout: np.dtype[np.void]) -> Rows:
    """From a structured array or from mappings. What is not given is 0, but for `e`, which then
    follows from the mass."""
    if isinstance(particles, np.ndarray) and particles.dtype == layout:
        return np.ascontiguousarray(particles).reshape(-1)
    given: list[Any] = list(particles)
    rows = np.zeros(len(given), layout)
    for row, particle in zip(rows, given, strict=True):
        names = particle.dtype.names if isinstance(particle, np.void) else list(particle)
        for name in names or ():
            if name not in (layout.names or ()):
                raise InputError(f"a particle has no '{name}', only {layout.names}")
            row[name] = particle[name]
        if "e" not in (names or ()):
            row["e"] = np.sqrt(sum(row[name] ** 2 for name in ("px", "py", "pz", "m")))
    return rows
