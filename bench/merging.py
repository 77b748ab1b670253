"""Complete merged events on one core, in CPU time: Z + 0 to 3 jets beside Sherpa, and many jets.

Usage: merging.py [z] [large] [sherpa]   By default all. Sherpa is slow to start, so it merges
only 1 jet, and the ratio to our 3 is a lower bound; the further word `full` gives it 3.
"""

import json
import os
import shutil
import subprocess
import sys

from support import ROOT, SQUALL, Verdicts, results, timing

CACHE = results("merging_bench") / "cache"
LHC = ["beams=p p", "energy=13000"]
Z = [str(ROOT / "examples/z-merged.yaml"), "merging.jets=3"]
SCHEMES = ("ckkw-l", "mets", "umeps", "ckkw", "ckkw-prime", "mlm")
LARGE = {
    "p p > e+ ve": [*LHC, "merging.jets=4"],
    "e+ e- > j j": ["beams=e+ e-", "energy=91.2", "merging.jets=4"],
    "p p > t t~": [*LHC, "merging={jets: 2, cut: 30}"],
    "p p > h": [*LHC, "merging.jets=2"],
    "p p > j j": [*LHC, "jets.pt_min=100", "merging={jets: 2, cut: 30}"],
}
Z_EVENTS, LARGE_EVENTS, SHERPA_EVENTS = 10000, 1000, 1000


def run(words: list[str], events: int) -> tuple[float, float, float]:
    """The seconds to start and for one event, and the megabytes. The run's own clock divides its
    CPU time between the first two."""
    command = [str(SQUALL), "run", *words, f"integration.cache={CACHE}"]
    command += ["-j", "1", "-n", str(events), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdout
        summary = json.loads(child.stdout.read())
        usage = os.wait4(child.pid, 0)[2]
    assert summary["events"] == events
    seconds = usage.ru_utime + usage.ru_stime
    start = seconds * summary["init_s"] / (summary["init_s"] + events / summary["events_per_s"])
    return start, (seconds - start) / events, usage.ru_maxrss / 1024


def time_sherpa(jets: int) -> float:
    folder = results("merging_bench") / f"sherpa-{jets}"
    return timing.sherpa_complete_event(["z-merged", f"NJET:={jets}"], folder, SHERPA_EVENTS)


def time_schemes(verdicts: Verdicts) -> None:
    plain = run([*Z, "merging.jets=0"], Z_EVENTS)[1]
    for scheme in SCHEMES:
        shutil.rmtree(CACHE, ignore_errors=True)
        shower = "angular" if scheme == "ckkw-prime" else "dipole"
        start, each, _ = run([*Z, f"merging.scheme={scheme}", f"shower.model={shower}"], Z_EVENTS)
        verdicts.check(
            start < 120,
            f"Z + 3 jets, {scheme}: the first event after {start:.1f} s; {1 / each:.0f} events/s, "
            f"{plain / each:.2f} times the plain dipole shower",
        )


def main() -> None:
    verdicts, parts = Verdicts(), sys.argv[1:] or ["z", "large", "sherpa"]
    shutil.rmtree(CACHE, ignore_errors=True)
    for process, words in LARGE.items() if "large" in parts else ():
        start, each, size = run([f"process={process}", *words, "check=true"], LARGE_EVENTS)
        text = f"starts in {start:.0f} s; {1 / each:.0f} events/s in {size:.0f} MB"
        verdicts.check(size < 2000, f"{process}, {words[-1]}: {text}")
    if "z" in parts:
        time_schemes(verdicts)
    if "sherpa" in parts:
        jets = 3 if "full" in parts else 1
        theirs, ours = time_sherpa(jets), run(Z, Z_EVENTS)[1]
        verdicts.check(
            theirs > 20 * ours,
            f"Z + 3 jets: {1 / ours:.0f} events/s, {theirs / ours:.0f} times Sherpa's "
            f"{1 / theirs:.1f} with 0 to {jets}",
        )
    verdicts.finish()


if __name__ == "__main__":
    main()
