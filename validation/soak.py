"""Many events through the event check: the examples, and the ends of the range of energies.

Les Houches files in the folder that SQUALL_LHE_SAMPLES names, if any, are run as well.
"""

import os
from pathlib import Path

from support import ROOT, Verdicts, squall

MAX_FAILED_FRACTION = 1e-4

RUNS: list[tuple[str, int, list[str]]] = [
    *((name, 100000, []) for name in ("lep", "z", "jets", "ttbar", "minbias")),
    ("lep", 10000, ["energy=10"]),
    ("lep", 10000, ["energy=3000"]),
    ("lep", 2000, ["energy=3000", "process=e+ e- > t t~"]),
    ("z", 2000, ["energy=200"]),
    ("z", 10000, ["cuts=['m(mu+, mu-) > 2']"]),
    ("jets", 2000, ["energy=200", "jets.pt_min=10"]),
    *((name, 2000, ["energy=100000"]) for name in ("z", "jets", "ttbar")),
    *(("minbias", 2000, [f"energy={energy}"]) for energy in (20, 900, 100000)),
    ("minbias", 2000, ["energy=1960", "beams=p pbar"]),
]


# The other models run the examples, and the ends of the range.
MODEL_RUNS: list[tuple[str, int, list[str]]] = [
    ("lep", 100000, []),
    *((name, 20000, []) for name in ("z", "ttbar", "minbias")),
    *(("lep", 10000, [f"energy={energy}"]) for energy in (10, 3000)),
    *(("minbias", 2000, [f"energy={energy}"]) for energy in (20, 100000)),
    ("minbias", 2000, ["energy=1960", "beams=p pbar"]),
]
MODELS = [f"hadronization.model={model}" for model in ("string", "cluster", "independent")]
RUNS += [(name, n, [*changes, model]) for model in MODELS[1:] for name, n, changes in MODEL_RUNS]


def check(verdicts: Verdicts, label: str, *words: object) -> None:
    summary = squall("run", *words, "check=true")
    events, failed = summary["events"], summary["failed_events"]
    verdicts.check(
        failed < MAX_FAILED_FRACTION * events,
        f"{label}: {events} events pass, {failed} failed; {summary['cross_section_pb']:.6g} pb, "
        f"{summary['mean_charged']:.2f} charged",
    )


def main() -> None:
    verdicts = Verdicts()
    for name, events, changes in RUNS:
        card = ROOT / f"examples/{name}.yaml"
        check(verdicts, " ".join([name, *changes]), card, *changes, "-n", events)
    if "SQUALL_LHE_SAMPLES" in os.environ:
        for file in sorted(Path(os.environ["SQUALL_LHE_SAMPLES"]).glob("*.lhe*")):
            for model in MODELS:
                check(verdicts, f"{file.name} {model}", f"lhe={file}", model)
    verdicts.finish()


if __name__ == "__main__":
    main()
