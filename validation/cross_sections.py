"""Leading-order cross sections against Sherpa's, and the quoted error against the scatter of seeds.

Usage: cross_sections.py [CASE]...   By default every case, and then the seeds.
"""

import math
import statistics
import sys
from typing import Any

from support import Verdicts, cases, squall

SEEDS = 20
# The ratio of scatter to quoted error leaves this range for one sound integrator in 2000.
SCATTER_RANGE = (0.5, 1.6)


def integrate(case: dict[str, Any], precision: float, seed: int = 1) -> tuple[float, float]:
    changes = [f"seed={seed}", f"integration.precision={precision}", "integration.cache=none"]
    result = squall("xsec", *cases.words(case), *changes)
    return result["cross_section_pb"], result["cross_section_error_pb"]


def compare(verdicts: Verdicts, case: dict[str, Any]) -> None:
    """Ours is as precise as the reference, within 0.05% to 0.5%."""
    value, error = integrate(case, min(max(case["error_pb"] / case["pb"], 0.0005), 0.005))
    pull = (value - case["pb"]) / math.hypot(error, case["error_pb"])
    verdicts.check(
        abs(pull) <= 3,
        f"{case['name']}: {value:.6g} +- {error:.2g} pb, "
        f"Sherpa {case['pb']:.6g} +- {case['error_pb']:.2g}: {pull:+.1f} standard errors",
    )


def check_scatter(verdicts: Verdicts, case: dict[str, Any]) -> None:
    runs = [integrate(case, 0.01, seed) for seed in range(1, SEEDS + 1)]
    values = [value for value, _ in runs]
    quoted = math.sqrt(statistics.mean(error**2 for _, error in runs))
    ratio = statistics.stdev(values) / quoted
    pull = (statistics.mean(values) - case["pb"]) / math.hypot(
        quoted / math.sqrt(SEEDS), case["error_pb"]
    )
    verdicts.check(
        SCATTER_RANGE[0] < ratio < SCATTER_RANGE[1] and abs(pull) <= 3,
        f"{case['name']} over {SEEDS} seeds: the scatter is {ratio:.2f} of the quoted error, "
        f"and the mean is {pull:+.1f} standard errors from Sherpa's",
    )


def main() -> None:
    table, verdicts = cases.of_accuracy("lo"), Verdicts()
    for name in sys.argv[1:] or table:
        compare(verdicts, table[name])
    for name in [] if sys.argv[1:] else ["z-1j", "ee-4j", "tt-1j"]:
        check_scatter(verdicts, table[name])
    verdicts.finish()


if __name__ == "__main__":
    main()
