"""Two MPI ranks beside one process: the same files, and their rate by the wall clock. That needs
two idle cores. With --equality only the files are compared, on fewer events."""

import filecmp
import os
import shutil
import statistics
import sys
from typing import Any

from support import ROOT, SQUALL, Verdicts, last_json, results

# With these Open MPI starts in a container too.
os.environ.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")
FOLDER = results("ranks")
RATES = {"lep": 200_000, "ttbar": 15_000}
ROUNDS = 7
ROUGH = "integration.precision=0.02"
ALIKE: dict[str, list[Any]] = {
    "lep": ["-n", 5000, "--first", 77],
    "minbias": ["-n", 1000],
    "ttbar": ["-n", 700, "weights.scales=7-point"],
    "z-jets": ["-n", 600, ROUGH],
    "z-nlo": ["-n", 600, ROUGH],
    "z-merged": ["-n", 600, "merging.jets=1"],
    "filter": ["-n", 300, "filter.hadrons=B+", "filter.repeat=2", "filter.trials=600"],
    "fixed-order": ["-n", 3000, ROUGH],
}


def run(ranks: int, name: str, words: list[Any], endings: list[str]) -> dict[str, Any]:
    launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
    outputs = [word for ending in endings for word in ("-o", FOLDER / f"{ranks}.{ending}")]
    card: list[Any] = [ROOT / f"examples/{name}.yaml"]
    card += [] if name == "minbias" else ["integration.cache=none"]
    return last_json([*launcher, SQUALL, "run", *card, "-j", 1, *words, *outputs, "--json"])


def compare(name: str, words: list[Any], endings: list[str]) -> tuple[bool, float]:
    """Whether files and cross sections are the same, and the ratio of the rates."""
    one, two = (run(ranks, name, words, endings) for ranks in (1, 2))
    same = one["cross_section_pb"] == two["cross_section_pb"]
    for ending in endings:
        paths = FOLDER / f"1.{ending}", FOLDER / f"2.{ending}"
        same &= filecmp.cmp(*paths, shallow=False)
        for path in paths:
            path.unlink()
    return same, two["events_per_s"] / one["events_per_s"]


def main() -> None:
    if not shutil.which("mpirun") or b"libmpi" not in SQUALL.read_bytes():
        sys.exit("This needs a build with MPI: make CMAKE_FLAGS=-DSQUALL_MPI=ON")
    verdicts = Verdicts()
    for name, words in ALIKE.items():
        same = compare(name, words, ["hepmc.zst", "yoda"])[0]
        verdicts.check(same, f"{name}: events, histograms and cross section are the same")
    for name, events in {} if "--equality" in sys.argv else RATES.items():
        for endings in ["yoda"], ["yoda", "hepmc.zst"]:
            rounds = [compare(name, ["-n", events], endings) for _ in range(ROUNDS)]
            same = all(equal for equal, _ in rounds)
            gains = sorted(gain for _, gain in rounds)
            ratio = statistics.median(gains)
            text = f"{name} into {' and '.join(endings)}: {ratio:.2f} times the rate"
            verdicts.check(same and ratio >= 1.8, f"{text} ({gains[0]:.2f} to {gains[-1]:.2f})")
    verdicts.finish()


main()
