"""The time of complete events with each shower, and with variation weights, over the default's.

Times are CPU time on one core, after start-up, with the models run in turn. Other work on the
machine only ever adds time, so each is the least of many short rounds.
"""

from events import run_squall
from support import Verdicts
from support.showers import MODELS

EVENTS = {"lep": 8000, "minbias": 1200, "z": 600, "ttbar": 400}
ROUNDS = 9
SEVEN = (
    "shower.variations=[scale_factor.final=0.5, scale_factor.final=2, scale_factor.initial=0.5, "
    "scale_factor.initial=2, nonsingular.final=-2, nonsingular.final=2, nonsingular.initial=2]"
)


def least_seconds(name: str, runs: list[list[str]], events: int, rounds: int) -> list[float]:
    times = [
        [run_squall(name, *words, "-j", 1, "-n", events).cpu_s for words in runs]
        for _ in range(rounds)
    ]
    return [min(column) for column in zip(*times, strict=True)]


def time_ratios(name: str, runs: list[list[str]]) -> list[float]:
    """Of each run's time to that of the first."""
    starts = least_seconds(name, runs, 0, 3)
    wholes = least_seconds(name, runs, EVENTS[name], ROUNDS)
    times = [whole - start for whole, start in zip(wholes, starts, strict=True)]
    return [time / times[0] for time in times]


def main() -> None:
    verdicts = Verdicts()
    for name in EVENTS:
        runs = [[f"shower.model={model}"] for model in MODELS]
        weighted = [[*words, SEVEN] for words in runs] if name in ("lep", "z") else []
        ratios = time_ratios(name, runs + weighted)
        for i, model in enumerate(MODELS):
            verdicts.check(ratios[i] <= 2, f"{name}: {model} takes {ratios[i]:.2f} of the time")
            if weighted:
                added = ratios[len(MODELS) + i] / ratios[i] - 1
                verdicts.check(added < 0.3, f"    seven weights add {added:.0%}")
    verdicts.finish()


if __name__ == "__main__":
    main()
