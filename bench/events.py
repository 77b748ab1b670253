"""Complete events beside Pythia, on one core: rates, scaling, start-up and memory.

Rates are events for each second of CPU time, after start-up, with the two programs run in turn.
Output goes to /dev/null, so that it measures formatting and not the disk.
"""

import json
import os
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from support import ROOT, SQUALL, Verdicts, last_json, peer, results

REQUIRED_GAIN = 1.9  # from a second thread
MEMORY_GROWTH = 1.15  # buffers keep the size of the largest event so far
MULTIPLICITY_TOLERANCE = 0.15  # so that the two programs do like work
ROUNDS, SCALING_ROUNDS = 3, 7
FOLDER = results("events")


@dataclass
class Workload:
    name: str
    pythia_events: int
    secondary_scatterings: bool = True
    required_ratio: float = 10.0

    @property
    def label(self) -> str:
        return self.name + ("" if self.secondary_scatterings else " without secondary scatterings")


@dataclass
class Usage:
    summary: dict[str, Any]
    wall_s: float
    cpu_s: float
    megabytes: float


WORKLOADS = [
    Workload("lep", 6000),
    Workload("z", 600, secondary_scatterings=False, required_ratio=5.0),
    Workload("minbias", 600),
    Workload("z", 200),
    Workload("jets", 150),
    Workload("ttbar", 150),
]


def run_squall(name: str, *words: Any) -> Usage:
    """Every run integrates afresh. Its memory reads no lower than that of this script."""
    command: list[Any] = [SQUALL, "run", ROOT / f"examples/{name}.yaml", "--json", *map(str, words)]
    command.append("integration.cache=none")
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdout
        output = child.stdout.read()
        usage = os.wait4(child.pid, 0)[2]
    wall = time.perf_counter() - start
    return Usage(json.loads(output), wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def discarding_file() -> Path:
    path = FOLDER / "discarded.hepmc"
    path.unlink(missing_ok=True)
    path.symlink_to(os.devnull)
    return path


def compare(load: Workload, writing: bool, verdicts: Verdicts) -> None:
    card = FOLDER / "pythia.cmnd"
    text = (ROOT / f"validation/peers/pythia/{load.name}.cmnd").read_text()
    if not load.secondary_scatterings:
        text += "PartonLevel:MPI = off\n"
    elif load.name == "minbias":  # its start-up, which is not timed, takes 20 s
        text += "MultipartonInteractions:reuseInit = 3\n"
        text += f"MultipartonInteractions:initFile = {FOLDER / 'minbias.mpi'}\n"
    card.write_text(text)
    sink = [discarding_file()] if writing else []
    ours = ["-j", 1, *(["-o", *sink] if writing else [])]
    ours += [] if load.secondary_scatterings else ["underlying_event.model=none"]
    events = 20 * load.pythia_events
    ratios = []
    for _ in range(ROUNDS):
        theirs = last_json([peer("pythia") / "bin/driver", card, load.pythia_events, *sink])
        usage = run_squall(load.name, *ours, "-n", events)
        rate = events / (usage.cpu_s - run_squall(load.name, *ours, "-n", 0).cpu_s)
        ratios.append(rate / theirs["events_per_s"])
    ratio, charged = statistics.median(ratios), usage.summary["mean_charged"]
    verdicts.check(
        ratio >= load.required_ratio
        and abs(charged / theirs["mean_charged"] - 1) < MULTIPLICITY_TOLERANCE,
        f"{load.label}{', HepMC' if writing else ''}: {ratio:.1f} times Pythia "
        f"({rate:.0f} and {theirs['events_per_s']:.0f} events/s; "
        f"{charged:.1f} and {theirs['mean_charged']:.1f} charged)",
    )


def check_scaling(name: str, events: int, verdicts: Verdicts) -> None:
    """The events are for each thread, so that both runs last as long."""

    def rate(threads: int) -> float:
        usage = run_squall(name, "-j", threads, "-n", threads * events, "-o", discarding_file())
        return float(usage.summary["events_per_s"])

    gain = statistics.median(rate(2) / rate(1) for _ in range(SCALING_ROUNDS))
    verdicts.check(gain >= REQUIRED_GAIN, f"{name}, HepMC: two threads give {gain:.2f} times one")


def check_start(name: str, limit_s: float, verdicts: Verdicts) -> None:
    seconds = statistics.median(run_squall(name, "-j", 1, "-n", 1).wall_s for _ in range(ROUNDS))
    verdicts.check(seconds < limit_s, f"{name}: the first event after {seconds:.3f} s")


def check_memory(name: str, events: int, verdicts: Verdicts) -> None:
    short, long = (
        run_squall(name, "-j", 2, "-n", n, "-o", discarding_file()).megabytes
        for n in (events, 10 * events)
    )
    text = f"{name}: {short:.1f} MB for {events} events, {long:.1f} MB for ten times as many"
    verdicts.check(long < min(50, MEMORY_GROWTH * short), text)


def check_energy_scaling(verdicts: Verdicts) -> None:
    def microseconds(energy: int, events: int) -> float:
        summary = run_squall("minbias", f"energy={energy}", "-j", 1, "-n", events).summary
        return 1e6 / float(summary["events_per_s"] * summary["mean_final"])

    low, high = microseconds(900, 30000), microseconds(100000, 6000)
    text = f"minbias: {low:.2f} us a particle at 900 GeV, {high:.2f} at 100 TeV"
    verdicts.check(high < 2 * low, text)


def main() -> None:
    verdicts = Verdicts()
    for load in WORKLOADS:
        for writing in (False, True):
            compare(load, writing, verdicts)
    for name, events in (("lep", 100000), ("z", 5000)):
        check_scaling(name, events, verdicts)
        check_memory(name, 2 * events, verdicts)
    for name in ("lep", "minbias", "z", "jets", "ttbar"):
        check_start(name, 0.2 if name == "lep" else 1.0, verdicts)
    check_energy_scaling(verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
