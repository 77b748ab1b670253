"""h5py finds the events of our text files in our HDF5 files, and we read an LHEH5 file of its."""

import json
import math
import re
import subprocess
from pathlib import Path
from typing import Any

from support import ROOT, Verdicts, peer, results, squall

FOLDER = results("hdf5_files")
FIRST, EVENTS = 5, 60


def read(*paths: Path) -> Any:
    reader = [peer("python") / "bin/python", ROOT / "validation/readers/read_hdf5.py"]
    return json.loads(subprocess.check_output([*reader, *paths]))


def numbers(line: str) -> list[float]:
    return [float(word) for word in line.split()]


def agree(a: Any, b: Any) -> bool:
    """For numbers in nested lists, to the digits of the text files."""
    if isinstance(a, list):
        return len(a) == len(b) and all(map(agree, a, b))
    return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9)


def check_columns(verdicts: Verdicts, run: dict[str, Any]) -> None:
    found = read(FOLDER / "top.h5")
    header, *events = (FOLDER / "top.hepmc").read_text().split("\nE ")
    names = re.findall(r"^W (.*)", header, re.M)[0].split("\\|")
    weights = [numbers(re.findall(r"^W (.*)", event, re.M)[0]) for event in events]
    final = [list(map(numbers, re.findall(r"^P \S+ \S+ (.*) 1$", e, re.M))) for e in events]
    verdicts.check(
        found["index"] == list(range(FIRST, FIRST + EVENTS)) and agree(found["particles"], final),
        f"columns: the {sum(map(len, final))} final particles of the HepMC file",
    )
    verdicts.check(
        found["weight_names"] == names and len(names) > 1 and agree(found["weights"], weights),
        f"columns: its {len(names)} weights, under their names",
    )
    verdicts.check(
        math.isclose(found["cross_section"], run["cross_section_pb"], rel_tol=1e-8)
        and "seed: '7'" in found["settings"],
        "columns: the cross section and the settings",
    )


def check_lheh5(verdicts: Verdicts) -> None:
    found = read(FOLDER / "top.lheh5", FOLDER / "padded.lheh5")
    weights, particles = [], []
    for event in re.findall(r"<event>\n(.*?)</event>", (FOLDER / "top.lhe").read_text(), re.S):
        first, *lines = event.splitlines()
        size, _, nominal = numbers(first)[:3]
        weights.append([nominal, *map(float, re.findall(r"<wgt[^>]*>([^<]*)", event))])
        particles.append([numbers(line) for line in lines[: int(size)]])
    verdicts.check(
        len(weights) == EVENTS
        and agree(found["weights"], weights)
        and agree(found["particles"], particles),
        "LHEH5: the particles and weights of the Les Houches file",
    )
    texts, sigmas = [], []
    for name in "top", "padded":
        back = FOLDER / f"{name}-back.hepmc"
        sigmas.append(squall("run", f"lhe={FOLDER / name}.lheh5", "-o", back)["cross_section_pb"])
        texts.append(re.findall(r"^[PW] .*", back.read_text(), re.M))
    verdicts.check(
        texts[0] == texts[1] and math.isclose(sigmas[1], sigmas[0] / 2, rel_tol=1e-8),
        "LHEH5 from h5py: the same events, and with as many empty trials half the cross section",
    )


def main() -> None:
    verdicts = Verdicts()
    outputs = [f"-o{FOLDER}/top.{ending}" for ending in ("h5", "hepmc", "lheh5", "lhe")]
    words = ["weights.scales=7-point", "-s", 7, "--first", FIRST, "-n", EVENTS]
    check_columns(verdicts, squall("run", ROOT / "examples/ttbar.yaml", *words, *outputs))
    check_lheh5(verdicts)
    verdicts.finish()


main()
