"""Squared tree-level matrix elements."""

import threading
from ctypes import byref, c_int
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from squall._errors import InputError
from squall._native import Handle, call, library
from squall._settings import StrPath, make_settings


class MatrixElement:
    """|M|^2 of a process of definite particles, such as MatrixElement(process="u u~ > g g"),
    summed over final and averaged over initial spins and colours."""

    def __init__(self, card: StrPath | None = None, /, **settings: Any) -> None:
        self._handle, self._lock = Handle("matrix_element"), threading.Lock()
        config = make_settings(card, settings)
        call("matrix_element_create", config.pointer, byref(self._handle.pointer))
        self.legs: int = library.squall_matrix_element_legs(self._handle.pointer)

    def __call__(self, momenta: ArrayLike) -> NDArray[np.float64]:
        """The last two axes are the legs, incoming first, and E, px, py, pz."""
        points = np.ascontiguousarray(momenta, dtype=np.float64)
        if points.shape[-2:] != (self.legs, 4):
            raise InputError(f"the shape must end in ({self.legs}, 4), not be {points.shape}")
        values, done = np.empty(points.shape[:-2]), c_int()
        arrays = points.ctypes.data, values.size, values.ctypes.data
        with self._lock:
            try:
                call("matrix_element_evaluate", self._handle.pointer, *arrays, byref(done))
            except InputError as cause:
                raise InputError(f"point {done.value}: {cause}") from None
        return values
