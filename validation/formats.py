"""Our event files in the programs that users give them to: HepMC3, Rivet, Pythia and Squall."""

import json
import math
import os
import re
import subprocess
from pathlib import Path
from typing import Any

from support import ROOT, Verdicts, peer, results, rivet, squall

EVENTS = {"lep": 300, "z": 40, "jets": 40, "ttbar": 40}
ANALYSES = {"lep": "ALEPH_1996_I428072", "z": "MC_ZINC", "jets": "MC_JETS", "ttbar": "MC_TTBAR"}
HEPMC_ENDINGS = [f + packing for f in (".hepmc", ".hepmc2") for packing in ("", ".gz", ".zst")]
LHE_ENDINGS = [".lhe", ".lhe.gz", ".lhe.zst"]
VARIATIONS = {"MUR=0.5__MUF=1": 1.25, "MUR=2__MUF=1": -0.5}  # as factors on the nominal weight
FOLDER = results("formats")


def run_peer(root: Path, *command: Any) -> list[str]:
    """All that a peer's program prints, on either stream."""
    done = subprocess.run(
        [str(word) for word in command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        env=os.environ | {"PATH": f"{root / 'bin'}:{os.environ['PATH']}"},
    )
    if done.returncode != 0:
        raise SystemExit(f"{command} failed:\n{done.stdout}")
    return done.stdout.splitlines()


def run_reader(script: str, path: Path) -> tuple[dict[str, Any], list[str]]:
    """What a script of readers/ found, and what else was printed."""
    root = peer("pythia")
    lines = run_peer(root, root / "bin/python", ROOT / "validation/readers" / script, path)
    found = next(line for line in lines if line.startswith("{"))
    return json.loads(found), [line for line in lines if line != found]


def read_hepmc(path: Path) -> tuple[dict[str, Any], list[str]]:
    if path.suffix == ".zst":  # pyhepmc needs a further package for this
        unpacked = path.with_name(f"unpacked-{path.stem}")
        run_peer(peer("pythia"), "zstd", "-dqf", path, "-o", unpacked)
        path = unpacked
    return run_reader("read_hepmc.py", path)


def write_files(name: str, endings: list[str], *arguments: Any) -> dict[str, Any]:
    outputs = [word for ending in endings for word in ("-o", FOLDER / (name + ending))]
    return squall("run", *arguments, "check=true", *outputs)


def check_hepmc(verdicts: Verdicts, name: str, run: dict[str, Any]) -> None:
    found, messages = read_hepmc(FOLDER / f"{name}.hepmc")
    verdicts.check(
        not messages
        and found["well_formed"]
        and len(found["weights"]) == run["events"]
        and abs(found["final"] / sum(row[0] for row in found["weights"]) - run["mean_final"]) < 1e-3
        and math.isclose(found["cross_section"], run["cross_section_pb"], rel_tol=1e-8),
        f"{name}: HepMC3 reads every event, particle and the cross section; messages: {messages}",
    )
    verdicts.check(
        found["imbalance"] < 1e-9 and found["off_shell"] < 1e-6,
        f"{name}: momentum sums hold to {found['imbalance']:.1e} of the energy, "
        f"squared masses to {found['off_shell']:.1e} GeV^2",
    )
    for ending in HEPMC_ENDINGS[1:]:
        same = read_hepmc(FOLDER / (name + ending)) == (found, [])
        verdicts.check(same, f"{name}: HepMC3 finds the same events in {ending}")


def check_rivet(
    verdicts: Verdicts, path: Path, analysis: str, run: dict[str, Any], single_weight: bool = True
) -> str:
    """Returns the histograms as text."""
    root, histograms = peer("rivet"), FOLDER / f"{path.name}.yoda"
    lines = run_peer(root, "rivet", "-a", analysis, "-o", histograms, path)
    complaints = [line for line in lines if re.search("warn|error", line, re.IGNORECASE)]
    complaints = [line for line in complaints if not (single_weight and rivet.ONE_WEIGHT in line)]
    text = histograms.read_text()
    cross_section, events = (
        yoda_row(text, name)[k] for name, k in (("/_XSEC", 0), ("/RAW/_EVTCOUNT", 2))
    )
    verdicts.check(
        not complaints
        and events == run["events"]
        and math.isclose(cross_section, run["cross_section_pb"], rel_tol=1e-5),
        f"{path.name}: Rivet analyses {events:.0f} events of {cross_section:.5g} pb; "
        f"warnings: {complaints}",
    )
    return text


def yoda_row(text: str, name: str) -> list[float]:
    """The numbers of an object that has one row."""
    block = text[text.index(f"Path: {name}\n") :]
    row = block[: block.index("\nEND")].splitlines()[-1]
    return [float(word) for word in row.split() if word != "---"]


def check_lhe(verdicts: Verdicts, name: str, run: dict[str, Any]) -> None:
    backs = [write_files("back", [], f"lhe={FOLDER / name}{ending}") for ending in LHE_ENDINGS]
    mean = backs[0]["cross_section_pb"]
    verdicts.check(
        all(back["events"] == run["events"] and back["cross_section_pb"] == mean for back in backs)
        and math.isclose(mean, run["cross_section_pb"], rel_tol=0.05),
        f"{name}: Squall showers its own Les Houches files, whose mean weight is {mean:.5g} pb",
    )
    for ending in LHE_ENDINGS[:2]:
        found, messages = run_reader("shower_lhe.py", FOLDER / (name + ending))
        errors = [line for line in messages if re.search("Error|Abort", line)]
        errors = [line for line in errors if "end of Les Houches" not in line]
        verdicts.check(
            not errors
            and (found["events"], found["failed"]) == (run["events"], 0)
            and math.isclose(found["cross_section_pb"], mean, rel_tol=1e-6),
            f"{name}: Pythia showers {ending} with the same cross section; errors: {errors}",
        )


def add_variations(event: re.Match[str]) -> str:
    nominal = float(event[1].split()[2])
    rows = [f'<wgt id="{name}">{factor * nominal!r}</wgt>\n' for name, factor in VARIATIONS.items()]
    return f"<event>{event[1]}<rwgt>\n{''.join(rows)}</rwgt>\n</event>"


def check_variations(verdicts: Verdicts) -> None:
    """Extra weights go from a Les Houches file through each of our formats to the readers."""
    text = (FOLDER / "z.lhe").read_text()
    varied = FOLDER / "varied-input.lhe"
    varied.write_text(re.sub("<event>(.*?)</event>", add_variations, text, flags=re.DOTALL))
    write_files("varied", [".lhe"], f"lhe={varied}")
    run = write_files("varied", [".hepmc", ".hepmc2"], f"lhe={FOLDER / 'varied.lhe'}")
    showered = run_reader("shower_lhe.py", FOLDER / "varied.lhe")[0]
    verdicts.check(showered["events"] == run["events"], "Pythia reads extra weights")
    for path in (FOLDER / "varied.hepmc", FOLDER / "varied.hepmc2"):
        found, messages = read_hepmc(path)
        verdicts.check(
            not messages
            and found["weight_names"] == ["Weight", *VARIATIONS]
            and all(
                math.isclose(weight, factor * nominal, rel_tol=1e-11)
                for nominal, *others in found["weights"]
                for weight, factor in zip(others, VARIATIONS.values(), strict=True)
            ),
            f"{path.name}: HepMC3 finds every weight under its name",
        )
        histograms = check_rivet(verdicts, path, "MC_XS", run, single_weight=False)
        name, factor = next(iter(VARIATIONS.items()))
        ratio = yoda_row(histograms, f"/_XSEC[{name}]")[0] / run["cross_section_pb"]
        verdicts.check(
            abs(ratio - factor) < 1e-5, f"{path.name}: Rivet scales {name} by {ratio:.4f}"
        )


def main() -> None:
    verdicts = Verdicts()
    for name, events in EVENTS.items():
        card = ROOT / f"examples/{name}.yaml"
        run = write_files(name, HEPMC_ENDINGS, card, "-n", events)
        write_files(name, LHE_ENDINGS, card, "-n", events)
        check_hepmc(verdicts, name, run)
        for ending in (".hepmc", ".hepmc2", ".hepmc.gz") if name == "lep" else (".hepmc",):
            check_rivet(verdicts, FOLDER / (name + ending), ANALYSES[name], run)
        check_lhe(verdicts, name, run)
    check_variations(verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
