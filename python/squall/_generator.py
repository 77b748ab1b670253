"""The generator."""

import math
import operator
import os
import threading
import warnings
from collections.abc import Callable, Iterator
from ctypes import byref, c_char_p, c_uint64, c_void_p
from dataclasses import dataclass, fields
from itertools import count, takewhile
from typing import Any, Literal, NamedTuple, get_args

from squall import _native
from squall._batch import HISTORY, POSITIONS, Batch, Storage
from squall._errors import InputError, PhysicsError, SettingError
from squall._event import HARD_PARTICLE, PARTICLE, Event, Particles, as_rows, copy_event
from squall._native import UNKNOWN_COUNT, Handle, call, interruptibly, library
from squall._settings import StrPath, make_settings

Stage = Literal["hard", "showered", "partons", "hadrons", "final"]

# For each thread: the events of a first batch, and the particles that later ones aim at.
_FIRST_EVENTS, _PARTICLES = 256, 200_000


class CrossSection(NamedTuple):
    value: float
    error: float


@dataclass(frozen=True)
class Summary:
    """Of a run or a batch."""

    events: int
    failed_events: int
    trials: int  # that filters or callbacks chose the events from; 0 without those
    next: int  # the index to go on with
    cross_section: CrossSection
    of_weights: CrossSection  # what to normalize histograms to; differs only with weights.bias
    negative_weight_fraction: float
    effective_events: float
    mean_final: float
    mean_charged: float
    seconds: float
    retries: dict[str, int]


def _summary_of(found: _native.RunSummary) -> Summary:
    values = {field.name: getattr(found, field.name) for field in fields(Summary)}
    for name in ("cross_section", "of_weights"):
        values[name] = CrossSection(values[name].value, values[name].error)
    retries = found.retries[: found.n_retries]
    values["retries"] = {retry.cause.decode(): retry.count for retry in retries}
    return Summary(**values)


def _whole(name: str, value: float, least: int = 0, most: int = 10**15) -> int:
    """Takes 1e6 too. ctypes would wrap a negative number around in silence."""
    number = int(value) if isinstance(value, float) and value.is_integer() else value
    if isinstance(number, float) or not least <= operator.index(number) <= most:
        raise SettingError(f"{name} takes a whole number from {least} to {most:g}, not {value}")
    return int(number)


class Generator:
    """Makes events from a card, from keywords that are the card's keys, or from both:

        Generator("z.yaml", energy=13600, shower={"model": "antenna"})

    Event N depends on the settings and N alone. Threads may share a generator, and take turns."""

    def __init__(
        self, card: StrPath | None = None, /, *, threads: int | None = None, **settings: Any
    ) -> None:
        cores = library.squall_available_cores()
        self.threads = _whole("threads", cores if threads is None else threads, 1, 1024)
        self.summary: Summary | None = None  # of the latest run or batch
        self._lock = threading.Lock()
        self._spares: dict[int, list[Handle]] = {}
        self._callbacks: dict[Stage, Any] = {}
        self._raised: list[BaseException] = []
        self._in_callback = threading.local()
        config, handle = make_settings(card, settings), Handle("generator")
        interruptibly(
            lambda: call("generator_create", config.pointer, self.threads, byref(handle.pointer))
        )
        self._handle = handle
        names = (library.squall_generator_weight_name(handle.pointer, i) for i in count())
        self.weight_names = tuple(name.decode(errors="replace") for name in takewhile(bool, names))
        if notice := library.squall_generator_notice(handle.pointer):
            warnings.warn(notice.decode(errors="replace"), stacklevel=2)

    def _turn(self) -> threading.Lock:
        if getattr(self._in_callback, "now", False):
            raise SettingError("a callback cannot use its own generator")
        return self._lock

    def _call(self, name: str, *arguments: Any) -> None:
        try:
            call(f"generator_{name}", self._handle.pointer, *arguments)
        except PhysicsError:
            if not self._raised:
                raise
            raise self._raised[0] from None
        finally:
            self._raised.clear()

    def _many(self, name: str, options: _native.RunOptions, *arguments: Any) -> Summary:
        stop, found = threading.Event(), _native.RunSummary()
        options.threads = self.threads
        options.progress = _native.Progress(lambda *_: not stop.is_set())
        turn = self._turn()

        def work() -> None:
            with turn:
                try:
                    self._call(name, *arguments, byref(options), byref(found))
                finally:
                    summaries.append(_summary_of(found))
                    self.summary = summaries[0]

        summaries: list[Summary] = []
        interruptibly(work, stop)
        return summaries[0]

    def _one(self, name: str, index: int, *arguments: Any) -> Event:
        made = c_void_p()
        with self._turn():
            self._call(name, _whole("index", index), *arguments, byref(made))
            if not made:
                raise IndexError(f"the input ends before event {index}")
            return copy_event(made)

    def _storage(self, positions: bool, history: bool) -> Storage:
        contents = POSITIONS * bool(positions) | HISTORY * bool(history)
        return Storage(self._spares.setdefault(contents, []), contents)

    def _fill(self, storage: Storage, events: int, first: int) -> Summary:
        return self._many("fill", _native.RunOptions(first), storage.handle.pointer, events)

    def batch(
        self, events: int, first: int = 0, *, positions: bool = False, history: bool = False
    ) -> Batch:
        """The final particles of so many events; with `history`, their whole records."""
        storage = self._storage(positions, history)
        self._fill(storage, _whole("events", events), _whole("first", first))
        return Batch(storage, len(self.weight_names))

    def batches(
        self,
        events: int | None = None,
        first: int | None = None,
        *,
        size: int | None = None,
        positions: bool = False,
        history: bool = False,
    ) -> Iterator[Batch]:
        """The same in parts of `size` events. `events` and `first` default to the settings."""
        own_first, own_events = c_uint64(), c_uint64()
        library.squall_generator_range(self._handle.pointer, byref(own_first), byref(own_events))
        start = own_first.value if first is None else _whole("first", first)
        wanted = own_events.value if events is None else _whole("events", events)
        end = min(start + wanted, UNKNOWN_COUNT)
        step = _FIRST_EVENTS * self.threads if size is None else _whole("size", size, 1)
        while start < end:
            asked = min(step, end - start)
            storage = self._storage(positions, history)
            try:
                summary = self._fill(storage, asked, start)
            except InputError:
                if len(before_fault := Batch(storage, len(self.weight_names))):
                    yield before_fault
                raise
            batch = Batch(storage, len(self.weight_names))
            if size is None and len(batch):
                units = _PARTICLES * asked // (len(batch.pdg) * _FIRST_EVENTS)
                step = _FIRST_EVENTS * self.threads * min(max(units, 1), 64)
            if len(batch):
                yield batch
            if summary.next < start + asked:
                return
            start += asked

    def __iter__(self) -> Iterator[Batch]:
        return self.batches()

    def run(self, *outputs: StrPath) -> Summary:
        """As `squall run` with these files, for the settings `events` and `first`."""
        paths = (c_char_p * len(outputs))(*map(os.fsencode, outputs))
        return self._many("run", _native.RunOptions(n_outputs=len(outputs), outputs=paths))

    def cross_section(self) -> CrossSection:
        """In pb. Reads a Les Houches file to its end, and makes trial events for filters."""
        found, turn = _native.CrossSection(), self._turn()

        def work() -> None:
            with turn:
                self._call("cross_section", byref(found))

        interruptibly(work)
        return CrossSection(found.value, found.error)

    def event(self, index: int) -> Event:
        return self._one("event", index)

    def complete(
        self, particles: Particles, index: int, *, weight: float = 1.0, scale: float = 0.0
    ) -> Event:
        """Showers, hadronizes and decays a hard event, given as rows of HARD_PARTICLE. It needs
        process="external". `index` picks the random numbers, here and in the next two."""
        rows = as_rows(particles, HARD_PARTICLE)
        hard = _native.HardEvent(len(rows), rows.ctypes.data, weight, scale)
        return self._one("complete", index, byref(hard))

    def hadronize(self, particles: Particles, index: int) -> Event:
        """Hadronizes and decays colour singlets, given as rows of PARTICLE."""
        rows = as_rows(particles, PARTICLE)
        return self._one("hadronize", index, rows.ctypes.data, len(rows))

    def decay(self, particles: Particles, index: int) -> Event:
        """Decays hadrons and leptons, given as rows of PARTICLE."""
        rows = as_rows(particles, PARTICLE)
        return self._one("decay", index, rows.ctypes.data, len(rows))

    def on_stage(self, after: Stage, callback: Callable[[Event], float] | None) -> None:
        """The callback returns a factor on the event's weights, with 0 or False for a veto."""
        if after not in get_args(Stage):
            raise SettingError(f"the stages are {', '.join(get_args(Stage))}; not '{after}'")
        raised, inside = self._raised, self._in_callback

        def guarded(_: Any, event: Any) -> float:
            inside.now = True
            try:
                return float(callback(copy_event(event))) if callback else 1.0
            except BaseException as failure:
                raised.append(failure)
                return math.nan
            finally:
                inside.now = False

        native = _native.Callback(guarded) if callback else None
        with self._turn():
            self._call("on_stage", get_args(Stage).index(after), native, None)
            self._callbacks[after] = native

    def set_energy(self, energy: float | tuple[float, float]) -> None:
        """sqrt(s), or the two beam energies, from now on."""
        first, second = energy if isinstance(energy, tuple | list) else (energy / 2, energy / 2)
        with self._turn():
            self._call("set_energy", first, second)

    def particle_name(self, pdg: int) -> str | None:
        name = library.squall_generator_particle_name(self._handle.pointer, int(pdg))
        return name.decode() if name else None
