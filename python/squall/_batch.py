"""Many events as NumPy arrays, which lie in the library's own memory."""

from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from squall._native import COLUMNS, Handle, library

POSITIONS, HISTORY = 1, 2
_SPARES = 2
Reals: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int32]


class Storage:
    """One of the library's batches. When no array looks at it any more it becomes a spare, since
    fresh pages of memory would cost a good part of the time."""

    def __init__(self, spares: list[Handle], contents: int) -> None:
        self._spares = spares
        self.handle = (
            spares.pop() if spares else Handle("batch", library.squall_batch_create(contents))
        )
        if not self.handle.pointer:
            raise MemoryError

    def __del__(self) -> None:
        if self.handle.pointer and len(self._spares) < _SPARES:
            self._spares.append(self.handle)


class _Window:
    def __init__(self, owner: Storage, address: int, shape: tuple[int, ...], kind: str) -> None:
        self.owner = owner
        self.__array_interface__ = {
            "version": 3,
            "data": (address, False),
            "shape": shape,
            "typestr": np.dtype(kind).str,
        }


class Batch:
    """Events in columns. The particles of event i are the rows offsets[i]:offsets[i + 1]."""

    index: NDArray[np.uint64]  # of each event
    offsets: NDArray[np.int64]
    weights: Reals  # a row for each event; the first column is the nominal weight
    pdg: Integers
    charge: NDArray[np.float32]
    px: Reals
    py: Reals
    pz: Reals
    e: Reals
    m: Reals
    x: Reals  # these four with positions=True
    y: Reals
    z: Reals
    ct: Reals
    status: Integers  # these five with history=True
    colour: Integers
    anticolour: Integers
    born: Integers
    ends: Integers

    def __init__(self, storage: Storage, n_weights: int) -> None:
        found = library.squall_batch_columns(storage.handle.pointer)
        n = found.n_events
        shapes = {"index": (n,), "offsets": (n + 1,), "weights": (n, n_weights)}
        present = [name for name in COLUMNS if getattr(found, name)]
        for name in present:
            shape = shapes.get(name, (found.n_particles,))
            window = _Window(storage, getattr(found, name), shape, COLUMNS[name])
            setattr(self, name, np.asarray(window))
        self.fields = tuple(name for name in present if name not in shapes)

    def __len__(self) -> int:
        return len(self.index)

    def __repr__(self) -> str:
        return f"<squall.Batch of {len(self)} events and {len(self.pdg)} particles>"

    @cached_property
    def counts(self) -> NDArray[np.int64]:
        """The number of particles in each event."""
        return np.diff(self.offsets)

    @cached_property
    def pt(self) -> Reals:
        return np.hypot(self.px, self.py)

    @cached_property
    def phi(self) -> Reals:
        return np.arctan2(self.py, self.px)

    @cached_property
    def eta(self) -> Reals:
        """Infinite along the beams."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.arcsinh(self.pz / self.pt)

    @cached_property
    def particle_weights(self) -> Reals:
        """For each particle, the nominal weight of its event."""
        return np.repeat(self.weights[:, 0], self.counts)

    def sum_by_event(self, values: ArrayLike) -> Reals:
        """Adds up a value of each particle: sum_by_event(charge != 0) counts the charged ones."""
        rows = np.asarray(values, dtype=np.float64)
        if rows.shape != self.pdg.shape:
            raise ValueError(f"there are {len(self.pdg)} particles, but {rows.size} values")
        return np.add.reduceat(rows, self.offsets[:-1]) if len(self) else rows

    def to_awkward(self) -> Any:
        """An Awkward Array of events with `index`, `weights` and `particles`, without a copy."""
        import awkward as ak

        rows = ak.zip({name: getattr(self, name) for name in self.fields}).layout
        particles = ak.contents.ListOffsetArray(ak.index.Index64(self.offsets), rows)
        return ak.Array({"index": self.index, "weights": self.weights, "particles": particles})
