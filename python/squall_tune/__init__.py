"""Fits Squall's parameters to measurements, by the method of Professor (arXiv:0907.2973)."""


class TuneError(Exception):
    """A fault of the plan or of a run, with a message for the user."""
