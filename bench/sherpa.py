"""Parton level beside Sherpa's Comix, in CPU time on one core: a 1% integration, then events.

Usage: sherpa.py [CASE]...   Sherpa needs about half an hour for z-3j.
"""

import shutil
import sys
from typing import Any

from support import ROOT, Verdicts, cases, child_cpu_seconds, last_json, results, squall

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
    command = ["python3", ROOT / "validation/peers/sherpa/run.py", name, "--folder", folder]
    command += ["INTEGRATION_ERROR=0.01", "FINISH_OPTIMIZATION=Off"]
    integration, start, whole = (
        last_json([*command, f"EVENTS={n}"])["cpu_s"] for n in (0, 0, SHERPA_EVENTS[name])
    )
    return integration, (whole - start) / SHERPA_EVENTS[name]


def time_squall(case: dict[str, Any]) -> tuple[float, float]:
    events = 50 * SHERPA_EVENTS[case["name"]]

    def seconds(n: int) -> float:
        before = child_cpu_seconds()
        squall("run", *words, "-j", 1, "-n", n)
        return child_cpu_seconds() - before

    words = cases.words(case) + PARTON_LEVEL
    integration = seconds(0)
    return integration, (seconds(events) - integration) / events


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
