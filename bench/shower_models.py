"""The time of complete events with each shower, and with variation weights, over the default's.

Times are CPU time on one core, after start-up, with the models run in turn.
"""

import statistics

from events import ROUNDS, run_squall
from support import Verdicts
from support.showers import MODELS

EVENTS = {"lep": 20000, "minbias": 3000, "z": 1500, "ttbar": 1000}
SEVEN = (
    "shower.variations=[scale_factor.final=0.5, scale_factor.final=2, scale_factor.initial=0.5, "
    "scale_factor.initial=2, nonsingular.final=-2, nonsingular.final=2, nonsingular.initial=2]"
)


def seconds(name: str, *words: str) -> float:
    start_up = run_squall(name, *words, "-j", 1, "-n", 0).cpu_s
    return run_squall(name, *words, "-j", 1, "-n", EVENTS[name]).cpu_s - start_up


def median_ratios(name: str, runs: list[list[str]]) -> list[float]:
    """Of each run's time to that of the first."""
    rounds = [[seconds(name, *words) for words in runs] for _ in range(ROUNDS)]
    return [statistics.median(times[i] / times[0] for times in rounds) for i in range(len(runs))]


def main() -> None:
    verdicts = Verdicts()
    for name in EVENTS:
        runs = [[f"shower.model={model}"] for model in MODELS]
        weighted = [[*words, SEVEN] for words in runs] if name in ("lep", "z") else []
        ratios = median_ratios(name, runs + weighted)
        for i, model in enumerate(MODELS):
            verdicts.check(ratios[i] <= 2, f"{name}: {model} takes {ratios[i]:.2f} of the time")
            if weighted:
                added = ratios[len(MODELS) + i] / ratios[i] - 1
                verdicts.check(added < 0.3, f"    seven weights add {added:.0%}")
    verdicts.finish()


if __name__ == "__main__":
    main()
