"""Lifetimes, oscillations and tau polarisation, measured in HepMC files as an experiment would."""

import math
import statistics
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from support import SQUALL, Verdicts

MM_PER_PS = 0.299792458
LEP = ["beams=e+ e-", "energy=91.2"]
PARTONS_OFF = ["hadronization.model=none", "shower.model=none", "underlying_event.model=none"]

# In ps, from the Review of Particle Physics.
LIFETIMES = {
    "tau": (15, 0.2903),
    "K0S": (310, 89.54),
    "Lambda": (3122, 261.7),
    "Xi-": (3312, 163.9),
    "D0": (421, 0.4103),
    "D+": (411, 1.033),
    "Ds": (431, 0.5012),
    "Lambda_c": (4122, 0.2026),
    "B0": (511, 1.517),
    "B+": (521, 1.638),
    "Bs": (531, 1.516),
    "Lambda_b": (5122, 1.468),
}
FREQUENCIES = {"B0": (511, 0.5069), "Bs": (531, 17.765)}  # in 1/ps
A_TAU = 0.147


@dataclass
class Particle:
    pdg: int
    p: list[float]  # px, py, pz, E, m
    status: int
    position: list[float]  # where it is born
    products: list["Particle"] = field(default_factory=list)

    def proper_time(self) -> float:
        """In ps, from the distance between its vertices."""
        flight = math.dist(self.position, self.products[0].position)
        return flight * self.p[4] / math.hypot(*self.p[:3]) / MM_PER_PS


def decayed_particles(events: int, *settings: str) -> Iterator[Particle]:
    command = [str(SQUALL), "run", *settings, "-n", str(events), "-o", "-"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as run:
        assert run.stdout
        particles: dict[int, Particle] = {}
        vertices: dict[int, tuple[int, list[float]]] = {}
        for line in run.stdout:
            words = line.split()
            if words[0] == "P":
                parent = int(words[2])
                mother, position = vertices[parent] if parent < 0 else (parent, [0.0] * 3)
                made = Particle(
                    int(words[3]), [float(x) for x in words[4:9]], int(words[9]), position
                )
                particles[int(words[1])] = made
                if mother:
                    particles[mother].products.append(made)
            elif words[0] == "V":
                mother = int(words[3].strip("[]").split(",")[0])
                vertices[int(words[1])] = (mother, [float(x) for x in words[5:8]] or [0.0] * 3)
            elif words[0] != "A":
                yield from (particle for particle in particles.values() if particle.status == 2)
                particles.clear()
    if run.returncode != 0:
        raise SystemExit(f"{command} failed")


def compare(verdicts: Verdicts, name: str, values: list[float], expected: float) -> None:
    mean, error = statistics.fmean(values), statistics.stdev(values) / math.sqrt(len(values))
    verdicts.check(
        abs(mean - expected) < 3.5 * error,
        f"{name}: {mean:.4g} +- {error:.2g}, expected {expected:.4g}",
    )


def check_flight(verdicts: Verdicts) -> None:
    """The lepton of a semileptonic decay tags the flavour: its asymmetry goes as cos(Delta m t)."""
    times: dict[int, list[float]] = defaultdict(list)
    tags: dict[int, list[tuple[float, int]]] = defaultdict(list)
    wanted = {pdg for pdg, _ in LIFETIMES.values()}
    for particle in decayed_particles(30000, *LEP, "process=e+ e- > b b~"):
        if abs(particle.pdg) not in wanted:
            continue
        time = particle.proper_time()
        times[abs(particle.pdg)].append(time)
        for product in particle.products:
            if abs(product.pdg) in (11, 13):
                tags[abs(particle.pdg)].append((time, 1 if product.pdg * particle.pdg < 0 else -1))
    for name, (pdg, lifetime) in LIFETIMES.items():
        compare(verdicts, f"{name} lifetime in ps", times[pdg], lifetime)
    for name, (pdg, frequency) in FREQUENCIES.items():
        norm = statistics.fmean(math.cos(frequency * time) ** 2 for time, _ in tags[pdg])
        amplitudes = [sign * math.cos(frequency * time) / norm for time, sign in tags[pdg]]
        compare(verdicts, f"{name} amplitude at {frequency}/ps", amplitudes, 1.0)


def check_pions(verdicts: Verdicts, name: str, polarisation: float, *settings: str) -> None:
    """The pion's share x of a fast tau's energy goes as 1 + P (2 x - 1), for either charge."""
    least = (0.13957 / 1.77686) ** 2
    slopes = [
        6.0 * (tau.products[1].p[3] / tau.p[3] - least) / (1.0 - least) - 3.0
        for tau in decayed_particles(20000, *PARTONS_OFF, *settings)
        if abs(tau.pdg) == 15
    ]
    compare(verdicts, f"slope of the pion spectrum, {name}", slopes, polarisation)


def main() -> None:
    verdicts = Verdicts()
    check_flight(verdicts)
    lhc = ["beams=p p", "energy=13000"]
    for name, polarisation, settings, modes in [
        ("Z at LEP", -A_TAU, [*LEP, "process=e+ e- > ta+ ta-"], ""),
        ("Z at the LHC", -A_TAU, [*lhc, "process=p p > z"], "z > ta+ ta-"),
        ("W at the LHC", -1.0, [*lhc, "process=p p > ta+ vt"], ""),
        ("top", -1.0, [*lhc, "process=p p > t t~"], "w+ > ta+ vt"),
        ("H", 0.0, [*lhc, "process=p p > h"], "h > ta+ ta-"),
    ]:
        force = f"decays.force=[ta- > vt pi-, {modes}]"
        check_pions(verdicts, name, polarisation, *settings, force)
    verdicts.finish()


if __name__ == "__main__":
    main()
