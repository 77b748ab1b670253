"""What the analyses of each example add to its CPU time, on one core."""

import statistics
from typing import Any

from support import ROOT, Verdicts, results
from support.timing import squall_run

LIMIT = 0.30
ROUNDS = 5
EVENTS = {"lep": 40000, "minbias": 4000, "z": 1500, "jets": 1000, "ttbar": 1000}


def cpu_seconds(name: str, events: int, *words: Any) -> float:
    return squall_run([ROOT / f"examples/{name}.yaml", *words], events)[0]


def main() -> None:
    verdicts = Verdicts()
    result = results("analyses") / "timed.yoda"
    for name, events in EVENTS.items():
        start = min(cpu_seconds(name, 0) for _ in range(2))
        shares = []
        for _ in range(ROUNDS):
            plain = cpu_seconds(name, events)
            shares.append((cpu_seconds(name, events, "-o", result) - plain) / (plain - start))
        share = statistics.median(shares)
        verdicts.check(share < LIMIT, f"{name}: the analyses add {share:.0%}")
    verdicts.finish()


if __name__ == "__main__":
    main()
