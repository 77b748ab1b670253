"""Complete events of processes with many legs: start-up, rate and memory on one core."""

import json
import os
import shutil
import subprocess

from support import SQUALL, Verdicts, results

LHC = ["beams=p p", "energy=13000", "jets={pt_min: 30, eta_max: 4.5}"]
Z_WINDOW = 'cuts=["66 < m(e+, e-) < 116"]'
PROCESSES = {
    "p p > e+ e- j j j j": [*LHC, Z_WINDOW],
    "p p > j j j j j": LHC,
    "p p > t t~ j j": LHC,
    "p p > w+ w- j j": LHC,
    "p p > h j j": LHC,
    "e+ e- > j j j j j j": ["beams=e+ e-", "energy=91.2", "jets.y_cut=0.005"],
    "e+ e- > b b~ mu+ vm e- ve~": [
        "beams=e+ e-",
        "energy=500",
        'cuts=["m(b, b~) > 10", "pt(e-) > 10"]',
    ],
}
EVENTS = 500
CACHE = results("multiplicity") / "cache"


def run(process: str, words: list[str], events: int) -> tuple[float, float]:
    """CPU seconds and megabytes of a run in which every event must pass the check."""
    command = [str(SQUALL), "run", f"process={process}", *words, f"integration.cache={CACHE}"]
    command += ["check=true", "-j", "1", "-n", str(events), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdout
        summary = json.loads(child.stdout.read())
        usage = os.wait4(child.pid, 0)[2]
    assert summary["events"] == events
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    verdicts = Verdicts()
    shutil.rmtree(CACHE, ignore_errors=True)
    fresh, cached = (run("p p > e+ e- j j", [*LHC, Z_WINDOW], 1)[0] for _ in range(2))
    verdicts.check(
        fresh < 10 and cached < 1,
        f"p p > e+ e- j j: the first event after {fresh:.2f} s, from the cache {cached:.2f} s",
    )
    for process, words in PROCESSES.items():
        (fresh, first), (cached, _) = run(process, words, 1), run(process, words, 1)
        seconds, second = run(process, words, EVENTS)
        verdicts.check(
            max(first, second) < 1000,
            f"{process}: starts in {fresh:.1f} s, from the cache {cached:.2f} s; "
            f"{EVENTS / (seconds - cached):.0f} events/s; {max(first, second):.0f} MB",
        )
    verdicts.finish()


if __name__ == "__main__":
    main()
