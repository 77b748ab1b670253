"""The C library through ctypes, which releases the GIL for every call. See include/squall/."""

import ctypes
import os
import threading
from collections.abc import Callable
from ctypes import c_bool, c_char_p, c_double, c_int, c_int64, c_uint64, c_void_p
from pathlib import Path
from typing import Any

from squall._errors import BY_STATUS

UNKNOWN_COUNT = 2**64 - 1
Progress = ctypes.CFUNCTYPE(c_bool, c_void_p, c_uint64, c_uint64)
Callback = ctypes.CFUNCTYPE(c_double, c_void_p, c_void_p)

# Those of squall_columns in their order, with NumPy's names for their types.
COLUMNS = (
    {"index": "u8", "offsets": "i8", "weights": "f8", "pdg": "i4", "charge": "f4"}
    | dict.fromkeys(["px", "py", "pz", "e", "m", "x", "y", "z", "ct"], "f8")
    | dict.fromkeys(["status", "colour", "anticolour", "born", "ends"], "i4")
)


class Failure(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", ctypes.c_char * 512)]


class CrossSection(ctypes.Structure):
    _fields_ = [("value", c_double), ("error", c_double)]


class RunOptions(ctypes.Structure):
    _fields_ = [
        ("first", c_uint64),
        ("threads", c_int),
        ("n_outputs", c_int),
        ("outputs", ctypes.POINTER(c_char_p)),
        ("progress", Progress),
        ("context", c_void_p),
    ]


class Retry(ctypes.Structure):
    _fields_ = [("cause", c_char_p), ("count", c_uint64)]


class RunSummary(ctypes.Structure):
    _fields_ = [
        ("events", c_uint64),
        ("failed_events", c_uint64),
        ("trials", c_uint64),
        ("next", c_uint64),
        ("cross_section", CrossSection),
        ("in_event_files", CrossSection),
        ("of_weights", CrossSection),
        ("negative_weight_fraction", c_double),
        ("effective_events", c_double),
        ("mean_final", c_double),
        ("mean_charged", c_double),
        ("seconds", c_double),
        ("n_retries", c_int),
        ("retries", ctypes.POINTER(Retry)),
    ]


class Columns(ctypes.Structure):
    _fields_ = [
        ("n_events", c_int64),
        ("n_particles", c_int64),
        ("n_weights", c_int64),
        *((name, c_void_p) for name in COLUMNS),
    ]


class HardEvent(ctypes.Structure):
    _fields_ = [
        ("n_particles", c_int),
        ("particles", c_void_p),
        ("weight", c_double),
        ("scale", c_double),
    ]


_P = c_void_p
_SIGNATURES: dict[str, list[Any]] = {  # the result, then the arguments
    "version": [c_char_p],
    "available_cores": [c_int],
    "settings_create": [_P],
    "settings_free": [None, _P],
    "settings_read": [c_int, _P, c_char_p, _P],
    "settings_set": [c_int, _P, c_char_p, c_char_p, _P],
    "generator_create": [c_int, _P, c_int, _P, _P],
    "generator_free": [None, _P],
    "generator_cross_section": [c_int, _P, _P, _P],
    "generator_notice": [c_char_p, _P],
    "generator_range": [None, _P, _P, _P],
    "generator_weight_name": [c_char_p, _P, c_int],
    "generator_particle_name": [c_char_p, _P, c_int],
    "generator_event": [c_int, _P, c_uint64, _P, _P],
    "generator_run": [c_int, _P, _P, _P, _P],
    "generator_fill": [c_int, _P, _P, c_uint64, _P, _P, _P],
    "generator_complete": [c_int, _P, c_uint64, _P, _P, _P],
    "generator_hadronize": [c_int, _P, c_uint64, _P, c_int, _P, _P],
    "generator_decay": [c_int, _P, c_uint64, _P, c_int, _P, _P],
    "generator_on_stage": [c_int, _P, c_int, _P, _P, _P],
    "generator_set_energy": [c_int, _P, c_double, c_double, _P],
    "event_index": [c_uint64, _P],
    "event_vetoed": [c_bool, _P],
    "event_particle_count": [c_int, _P],
    "event_vertex_count": [c_int, _P],
    "event_weight_count": [c_int, _P],
    "event_copy": [None, _P, _P, _P, _P],
    "batch_create": [_P, c_int],
    "batch_free": [None, _P],
    "batch_columns": [Columns, _P],
    "matrix_element_create": [c_int, _P, _P, _P],
    "matrix_element_free": [None, _P],
    "matrix_element_legs": [c_int, _P],
    "matrix_element_evaluate": [c_int, _P, _P, c_int, _P, _P, _P],
}


def _load() -> ctypes.CDLL:
    path = os.environ.get("SQUALL_LIBRARY") or Path(__file__).with_name("libsquall.so")
    try:
        loaded = ctypes.CDLL(str(path))
    except OSError as cause:
        raise ImportError(
            f"cannot load Squall's library ({cause}); install the package with pip, or set "
            "SQUALL_LIBRARY to a built libsquall.so"
        ) from None
    for name, (result, *arguments) in _SIGNATURES.items():
        function = getattr(loaded, f"squall_{name}")
        function.restype, function.argtypes = result, arguments
    return loaded


library = _load()


def call(name: str, *arguments: Any) -> None:
    """Makes a call that ends in a squall_error, and raises that."""
    failure = Failure()
    status = getattr(library, f"squall_{name}")(*arguments, ctypes.byref(failure))
    if status:
        raise BY_STATUS[status](failure.message.decode(errors="replace"))


class Handle:
    """Owns an object of the library, from when a call has filled in `pointer`."""

    def __init__(self, kind: str, pointer: int | None = None) -> None:
        self.pointer = c_void_p(pointer)
        self._free = getattr(library, f"squall_{kind}_free")

    def __del__(self) -> None:
        self._free(self.pointer)


def interruptibly(work: Callable[[], None], stop: threading.Event | None = None) -> None:
    """Python handles Ctrl-C only between calls, so a long one is made on another thread. After an
    interruption that one is told to stop and awaited, or if it cannot be told, left to finish."""
    failures: list[BaseException] = []
    done = threading.Event()

    def run() -> None:
        try:
            work()
        except BaseException as failure:
            failures.append(failure)
        done.set()

    threading.Thread(target=run, daemon=True).start()
    try:
        done.wait()
    finally:
        if stop:
            stop.set()
            done.wait()
    if failures:
        raise failures.pop()
