"""Squall, a Monte Carlo event generator for colliders. Units are GeV, mm and pb.

import squall
generator = squall.Generator(beams="p p", energy=13000, process="p p > t t~")
for batch in generator.batches(10_000):
    print(batch.pt.mean())
"""

from squall._batch import Batch
from squall._errors import Error, InputError, OutputError, PhysicsError, SettingError
from squall._event import HARD_PARTICLE, PARTICLE, Event
from squall._generator import CrossSection, Generator, Summary
from squall._matrix_element import MatrixElement
from squall._native import library as _library

__version__: str = _library.squall_version().decode()
__all__ = [
    "HARD_PARTICLE",
    "PARTICLE",
    "Batch",
    "CrossSection",
    "Error",
    "Event",
    "Generator",
    "InputError",
    "MatrixElement",
    "OutputError",
    "PhysicsError",
    "SettingError",
    "Summary",
]
