"""The rate of events into NumPy arrays over that of the command without output, by CPU time."""

import os
import subprocess
import sys
from statistics import median

from support import BUILD, ROOT, Verdicts, child_cpu_seconds, peer, squall

EVENTS = {"lep": 100_000, "ttbar": 6000}
REPEATS = 3
IN_PYTHON = """
import sys, time, squall
generator = squall.Generator(sys.argv[1], threads=int(sys.argv[3]))
start = time.process_time()
assert sum(len(batch) for batch in generator.batches(int(sys.argv[2]))) == int(sys.argv[2])
print(time.process_time() - start)
"""


def command_seconds(card: str, events: int, threads: int) -> float:
    start = child_cpu_seconds()
    squall("run", card, "-n", events, "-j", threads)
    return child_cpu_seconds() - start


def main() -> None:
    threads = int(sys.argv[1]) if len(sys.argv) > 1 else 1
    python = peer("python") / "bin/python"
    build = ["cmake", "--build", str(BUILD), "--target", "squall_shared"]
    subprocess.run(build, check=True, capture_output=True)
    places = {"PYTHONPATH": str(ROOT / "python"), "SQUALL_LIBRARY": str(BUILD / "libsquall.so")}
    environment = os.environ | places | {"OPENBLAS_NUM_THREADS": "1"}
    verdicts = Verdicts()
    for name, events in EVENTS.items():
        card, ratios = str(ROOT / f"examples/{name}.yaml"), []
        command_seconds(card, 0, threads)  # fills the cache
        for _ in range(REPEATS):
            theirs = command_seconds(card, events, threads) - command_seconds(card, 0, threads)
            words = [str(python), "-c", IN_PYTHON, card, str(events), str(threads)]
            ratios.append(theirs / float(subprocess.check_output(words, env=environment)))
        spread = ", ".join(f"{ratio:.2f}" for ratio in ratios)
        verdicts.check(
            median(ratios) >= 0.9,
            f"{name}: Python has {median(ratios):.2f} of the command's rate ({spread})",
        )
    verdicts.finish()


main()
