"""The CPU time of Squall and of Sherpa, on one core."""

from pathlib import Path
from typing import Any

from support import ROOT, child_cpu_seconds, last_json, squall

# These only coarsen the table of Sherpa's underlying event, which it makes in the first run.
QUICK_START = ["INITIAL_EVENTS=5000", "MAX_EVENTS=5000", "PS_ERROR=0.05"]


def squall_run(words: list[Any], events: int) -> tuple[float, dict[str, Any]]:
    """The seconds that a run takes, and its summary."""
    before = child_cpu_seconds()
    summary = squall("run", *words, "-j", 1, "-n", events)
    return child_cpu_seconds() - before, summary


def squall_costs(words: list[Any], events: int) -> tuple[float, float]:
    """The seconds to start, and for one event. The words must turn the cache off."""
    start, whole = (squall_run(words, n)[0] for n in (0, events))
    return start, (whole - start) / events


def sherpa_costs(words: list[str], folder: Path, events: int, few: int = 0) -> tuple[float, float]:
    """The seconds of a first run, which integrates, and for one event. The words are a case of
    peers/sherpa/run.py and settings; the runs that measure the start make `few` events."""
    command = ["python3", ROOT / "validation/peers/sherpa/run.py", *words, "--folder", folder]
    first, start, whole = (
        float(last_json([*command, f"EVENTS={few + n}"])["cpu_s"]) for n in (0, 0, events)
    )
    return first, (whole - start) / events


def sherpa_complete_event(words: list[str], folder: Path, events: int) -> float:
    """The seconds for one event of a case that has an underlying event."""
    return sherpa_costs([*words, *QUICK_START], folder, events, few=2)[1]
