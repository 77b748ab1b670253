"""Parton level beside Sherpa's Comix, in CPU time on one core: a 1% integration, then events.

Usage: sherpa.py [CASE]...   Sherpa needs about half an hour for z-3j.
"""

import shutil
import sys
from typing import Any

from support import Verdicts, cases, results, timing

REQUIRED_RATIO = 20.0
SHERPA_EVENTS = {"tt-1j": 3000, "z-2j": 1000, "z-3j": 100}
PARTON_LEVEL = [
    *(f"{stage}.model=none" for stage in ("shower", "underlying_event", "hadronization")),
    "decays.resonances=false",
    "integration.precision=0.01",
    "integration.cache=none",
]


def time_sherpa(name: str) -> tuple[float, float]:
    """The seconds for the integration, and for one unweighted event."""
    folder = results("sherpa") / name
    shutil.rmtree(folder, ignore_errors=True)
    words = [name, "INTEGRATION_ERROR=0.01", "FINISH_OPTIMIZATION=Off"]
    return timing.sherpa_costs(words, folder, SHERPA_EVENTS[name])


def time_squall(case: dict[str, Any]) -> tuple[float, float]:
    return timing.squall_costs(cases.words(case) + PARTON_LEVEL, 50 * SHERPA_EVENTS[case["name"]])


def main() -> None:
    verdicts = Verdicts()
    for name in sys.argv[1:] or SHERPA_EVENTS:
        ours, theirs = time_squall(cases.of_accuracy("lo")[name]), time_sherpa(name)
        for what, own, other in zip(("a 1% integration", "an event"), ours, theirs, strict=True):
            verdicts.check(
                other >= REQUIRED_RATIO * own,
                f"{name}, {what}: {other / own:.0f} times Sherpa ({own:.3g} and {other:.3g} s)",
            )
    verdicts.finish()


if __name__ == "__main__":
    main()
