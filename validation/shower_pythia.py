"""The shower against Pythia's, at parton level, with like couplings, cut-offs and densities.

The two differ in ordering, recoil and terms beyond leading logarithms, so each share of events is
asked to agree only within the spread that showers are known to have.
"""

import math
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from support import Verdicts, peer, results, squall

EVENTS = 20000


@dataclass(frozen=True)
class Particle:
    pdg: int
    px: float
    py: float
    pz: float
    e: float


Event = list[Particle]
Question = Callable[[Event], bool]

SQUALL_COMMON = [
    "hadronization.model=none",
    "underlying_event.model=none",
    "decays.hadrons=false",
    "shower.alpha_s={initial: 0.118, final: 0.118}",
    "shower.cutoff={initial: 1.2, final: 1}",
    "shower.recoil=global",  # as in Pythia
    "shower.screening=0.5",
    "shower.scale_factor={initial: 1, final: 1}",
]
PYTHIA_COMMON = """
HadronLevel:all = off
PartonLevel:MPI = off
PDF:pSet = 5
PDF:lepton = off
TimeShower:pTmin = 1
SpaceShower:pTmin = 1.2
SpaceShower:pT0Ref = 0.5
TimeShower:weightGluonToQuark = 1
""" + "".join(
    f"{side}Shower:{line}\n"
    for side in ("Time", "Space")
    for line in (
        "alphaSvalue = 0.118",
        "alphaSorder = 2",
        "alphaSuseCMW = on",
        "QEDshowerByQ = off",
        "QEDshowerByL = off",
    )
)


def final_particles(path: Path) -> Iterator[Event]:
    event: Event = []
    with path.open() as lines:
        for line in lines:
            if line.startswith("P ") and line.endswith(" 1\n"):
                words = line.split()
                event.append(Particle(int(words[3]), *map(float, words[4:8])))
            elif line.startswith("E ") and event:
                yield event
                event = []
    yield event


def durham_y(a: Particle, b: Particle) -> float:
    dot = a.px * b.px + a.py * b.py + a.pz * b.pz
    cosine = dot / (math.hypot(a.px, a.py, a.pz) * math.hypot(b.px, b.py, b.pz))
    return 2 * (min(a.e, b.e) / 91.2) ** 2 * (1 - cosine)


def has_jets(n: int, y_cut: float) -> Question:
    def question(event: Event) -> bool:
        jets = list(event)
        while len(jets) >= n:
            y, i, j = min(
                (durham_y(a, b), i, j) for i, a in enumerate(jets) for j, b in enumerate(jets[:i])
            )
            if y > y_cut:
                return True
            a, b = jets.pop(i), jets.pop(j)
            jets.append(Particle(0, a.px + b.px, a.py + b.py, a.pz + b.pz, a.e + b.e))
        return False

    return question


def pt_between(pdg: int, low: float, high: float) -> Question:
    def question(event: Event) -> bool:
        chosen = [p for p in event if abs(p.pdg) == pdg]
        return low < math.hypot(sum(p.px for p in chosen), sum(p.py for p in chosen)) < high

    return question


def pt_bins(pdg: int, edges: list[float]) -> dict[str, Question]:
    return {f"{a} < pT < {b}": pt_between(pdg, a, b) for a, b in pairwise(edges)}


def annihilation(quark: int) -> str:
    return (
        "Beams:idA = 11\nBeams:idB = -11\nBeams:eCM = 91.2\nWeakSingleBoson:ffbar2gmZ = on\n"
        f"23:onMode = off\n23:onIfAny = {quark}\n"
    )


@dataclass(frozen=True)
class Case:
    name: str
    ours: list[str]
    pythia: str
    questions: dict[str, Question]
    tolerance: float


LEP = ["beams=e- e+", "energy=91.2"]
LHC = ["beams=p p", "energy=13000", "pdf=MSTW2008lo", "decays.resonances=false"]
CASES = [
    Case(
        "light",
        [*LEP, "process=e- e+ > d d~"],
        annihilation(1),
        {
            "3 jets at y = 0.05": has_jets(3, 0.05),
            "3 jets at y = 0.003": has_jets(3, 0.003),
            "4 jets at y = 0.003": has_jets(4, 0.003),
            "5 jets at y = 0.0005": has_jets(5, 0.0005),
            "g > c cbar": lambda event: any(p.pdg == 4 for p in event),
        },
        0.2,
    ),
    Case(
        "bottom",
        [*LEP, "process=e- e+ > b b~"],
        annihilation(5),
        {
            "3 jets at y = 0.01": has_jets(3, 0.01),
            "b quark below 30 GeV": lambda event: any(p.pdg == 5 and p.e < 30 for p in event),
            "b quark above 43 GeV": lambda event: any(p.pdg == 5 and p.e > 43 for p in event),
        },
        0.1,
    ),
    Case(
        "z",
        [*LHC, "process=p p > mu+ mu-", 'cuts=["66 < m(mu+, mu-) < 116"]'],
        "Beams:eCM = 13000\nWeakSingleBoson:ffbar2gmZ = on\n23:onMode = off\n23:onIfAny = 13\n"
        "PhaseSpace:mHatMin = 66\nPhaseSpace:mHatMax = 116\n",
        pt_bins(13, [0, 5, 10, 20, 40, 80, 1000]),
        0.15,
    ),
    Case(
        "higgs",
        [*LHC, "process=g g > h"],
        "Beams:eCM = 13000\nHiggsSM:gg2H = on\n25:mayDecay = off\n",
        pt_bins(25, [0, 10, 25, 50, 100, 1000]),
        0.15,
    ),
    Case(
        "top",
        [*LHC, "process=p p > t t~", "scales={factorization: 173, renormalization: 173}"],
        "Beams:eCM = 13000\nTop:gg2ttbar = on\nTop:qqbar2ttbar = on\n6:mayDecay = off\n"
        "SigmaProcess:factorScale2 = 5\nSigmaProcess:factorFixScale = 29929\n"
        "SpaceShower:pTmaxMatch = 1\n",
        pt_bins(6, [0, 20, 50, 100, 200]),
        0.2,
    ),
]


def shares(path: Path, questions: dict[str, Question]) -> dict[str, float]:
    counts = dict.fromkeys(questions, 0)
    for event in final_particles(path):
        for name, question in questions.items():
            counts[name] += question(event)
    path.unlink()
    return {name: count / EVENTS for name, count in counts.items()}


def compare(case: Case, verdicts: Verdicts) -> None:
    folder = results("shower_pythia")
    events, settings = folder / f"{case.name}.hepmc", folder / f"{case.name}.cmnd"
    squall("run", *case.ours, *SQUALL_COMMON, "-n", EVENTS, "-o", events)
    ours = shares(events, case.questions)
    settings.write_text(PYTHIA_COMMON + case.pythia)
    driver = peer("pythia") / "bin/driver"
    subprocess.run([driver, settings, str(EVENTS), events], check=True, capture_output=True)
    for name, theirs in shares(events, case.questions).items():
        allowed = case.tolerance * theirs + 3 * math.sqrt(2 * theirs / EVENTS)
        verdicts.check(
            abs(ours[name] - theirs) < allowed,
            f"{case.name}, {name}: {ours[name]:.4f} of events; Pythia has {theirs:.4f}",
        )


def main() -> None:
    verdicts = Verdicts()
    for case in CASES:
        compare(case, verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
