"""Random cards, with parameters out to the ends of their ranges.

Each must either give events that pass the check, or be refused at start-up with a reason. A setting
that the reason names is taken out, and the rest of the card is tried again.
Usage: random_cards.py [COUNT [FIRST]]   Card N is the same on every run.
"""

import json
import math
import random
import re
import resource
import shlex
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass

from support import SQUALL, Verdicts, results

EVENTS, CPU_SECONDS = 60, 60
JETS = "jets={pt_min: 20, eta_max: 4.5}"
Z_WINDOW = 'cuts=["60 < m(mu+, mu-) < 120"]'
# Each with the least energy at which it is tried.
LEPTON_PROCESSES = [
    (10, ["e+ e- > j j"]),
    (15, ["e+ e- > b b~"]),
    (10, ["e+ e- > ta+ ta-"]),
    (30, ["e+ e- > j j j", "jets.y_cut=0.01"]),
    (170, ["e+ e- > w+ w-"]),
    (230, ["e+ e- > z h"]),
    (350, ["e+ e- > t t~"]),
]
HADRON_PROCESSES = [
    (200, ["p p > mu+ mu-", Z_WINDOW]),
    (200, ["p p > e+ ve"]),
    (200, ["p p > j j", JETS]),
    (400, ["p p > z j", JETS]),
    (400, ["p p > h"]),
    (900, ["p p > t t~"]),
]
SOFT_PROCESSES = ["inelastic", "non-diffractive", "single-diffractive", "double-diffractive"]
MODEL_GROUPS = ("shower", "hadronization", "decays")
HADRON_GROUPS = ("underlying_event", "reconnection", "remnants", "diffraction")


@dataclass
class Setting:
    key: str
    kind: str  # the text in brackets of `squall settings`

    def choices(self) -> list[str]:
        return self.kind.removeprefix("one of:").split()

    def draw(self, rng: random.Random) -> str:
        ends = re.match(r"(?:(integer)|number) from (\S+) to (\S+)", self.kind)
        if not ends:
            return f"{self.key}={rng.choice(self.choices())}"
        low, high = float(ends[2]), float(ends[3])
        inside = log_uniform(rng, low, high) if low > 0 else rng.uniform(low, high)
        value = rng.choice([low, high, inside, inside])
        return f"{self.key}={round(value) if ends[1] else value:.12g}"


def log_uniform(rng: random.Random, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def read_settings() -> dict[str, Setting]:
    """Those that are numbers, flags or choices."""
    text = subprocess.run([SQUALL, "settings"], capture_output=True, text=True, check=True).stdout
    rows = re.findall(r"^([\w.]+):.*  \(((?:integer|number|one of).*)\)$", text, re.M)
    return {key: Setting(key, kind) for key, kind in rows}


def draw_hard(rng: random.Random, hadrons: bool, known: dict[str, Setting]) -> list[str]:
    least, (process, *words) = rng.choice(HADRON_PROCESSES if hadrons else LEPTON_PROCESSES)
    energy = log_uniform(rng, least, 1e5 if hadrons else 3e3)
    words += [f"process={process}", f"energy={energy:.5g}", "integration.precision=0.03"]
    words += [f"integration.cache={results('random_cards')}"]
    if rng.random() < 0.25:
        words += ["accuracy=nlo", known["matching.scheme"].draw(rng)]
    if rng.random() < 0.25:
        cut = energy * rng.uniform(0.03, 0.15) if not hadrons else rng.uniform(15, 40)
        words += [known["merging.scheme"].draw(rng), "merging.jets=1", f"merging.cut={cut:.3g}"]
    options = ["weights.scales=7-point", "shower.variations=standard", "weights.unweighted=false"]
    options += ["beam_radiation=true"] if not hadrons else []
    return words + [word for word in options if rng.random() < 0.12]


def draw_card(index: int, known: dict[str, Setting]) -> list[str]:
    rng = random.Random(index)
    hadrons = rng.random() < 0.65
    words = [f"beams={rng.choice(['p p', 'p pbar']) if hadrons else 'e+ e-'}"]
    if hadrons and rng.random() < 0.25:
        words += [f"process={rng.choice(SOFT_PROCESSES)}"]
        words += [f"energy={log_uniform(rng, 20, 1e5):.5g}"]
    else:
        words += draw_hard(rng, hadrons, known)
    groups = MODEL_GROUPS + (HADRON_GROUPS if hadrons else ())
    models = [f"{group}.model" for group in groups if f"{group}.model" in known]
    words += [known[key].draw(rng) for key in models if rng.random() < 0.6]
    others = [key for key in known if key.startswith(groups) and key not in models]
    return words + [known[key].draw(rng) for key in rng.sample(others, rng.randrange(7))]


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


def outcome(words: list[str]) -> str:
    """`passed`, `refused` with the reason, or what went wrong."""
    command = [str(SQUALL), "run", *words, "check=true", "-n", str(EVENTS), "-j", "1", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=limit_time)
    if done.returncode == 2 and "error: " in done.stderr:
        return "refused: " + done.stderr.split("error: ")[1]
    if done.returncode != 0:
        return f"status {done.returncode}: {done.stderr.strip()[-300:]}"
    summary = json.loads(done.stdout)
    if not all(math.isfinite(v) for v in summary.values() if isinstance(v, float)):
        return f"not a number in {summary}"
    return "passed" if summary["events"] > 0 else f"no events: {done.stderr.strip()[-300:]}"


def outcome_of_rest(words: list[str], optional: set[str]) -> str:
    """Takes the refused settings out of `words`, as far as they are optional."""
    while (found := outcome(words)).startswith("refused"):
        keys = [word.partition("=")[0] for word in words]
        named = [i for i, key in enumerate(keys) if key in optional and key in found]
        if not named:
            break
        del words[named[-1]]
    return found


def main() -> None:
    count, first = (*map(int, sys.argv[1:]), *(500, 0)[len(sys.argv) - 1 :])
    verdicts, known, outcomes = Verdicts(), read_settings(), Counter[str]()
    for index in range(first, first + count):
        words = draw_card(index, known)
        found = outcome_of_rest(words, {key for key in known if "." in key})
        outcomes[found.partition(":")[0]] += 1
        if found.startswith("refused"):
            print(f"       card {index} is {found.strip()}")
        elif found != "passed":
            verdicts.check(False, f"card {index}: {shlex.join(words)}\n    {found}")
    passed, refused = outcomes["passed"], outcomes["refused"]
    verdicts.check(passed > refused, f"of {count} cards, {passed} pass and {refused} are refused")
    verdicts.finish()


if __name__ == "__main__":
    main()
