"""The time of complete events with each hadronization model, over that with the string.

Times are CPU time on one core, after start-up, with the models run in turn.
"""

import statistics

from events import ROUNDS, discarding_file, run_squall
from support import Verdicts

MAX_RATIO = 1.3
EVENTS = {"lep": 30000, "minbias": 4000, "z": 1500, "ttbar": 1000}
OTHER_MODELS = ("cluster", "independent")


def seconds(name: str, model: str, writing: bool) -> float:
    words: list[object] = [f"hadronization.model={model}", "-j", 1]
    words += ["-o", discarding_file()] if writing else []
    start_up = run_squall(name, *words, "-n", 0).cpu_s
    return run_squall(name, *words, "-n", EVENTS[name]).cpu_s - start_up


def main() -> None:
    verdicts = Verdicts()
    for name in EVENTS:
        for writing in (False, True):
            ratios: dict[str, list[float]] = {model: [] for model in OTHER_MODELS}
            for _ in range(ROUNDS):
                string = seconds(name, "string", writing)
                for model, values in ratios.items():
                    values.append(seconds(name, model, writing) / string)
            for model, values in ratios.items():
                ratio = statistics.median(values)
                label = f"{name}{', HepMC' if writing else ''}"
                verdicts.check(
                    ratio <= MAX_RATIO, f"{label}: {model} takes {ratio:.2f} of the time"
                )
    verdicts.finish()


if __name__ == "__main__":
    main()
