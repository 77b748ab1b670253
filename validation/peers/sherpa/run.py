#!/usr/bin/env python3
"""Integrates one case with Sherpa and prints its cross section and CPU time as JSON.

The card is common.dat, then pp.dat (ee.dat for the cases named ee-*), then cases/NAME.dat.
Sherpa's log goes to standard error.
"""

import argparse
import json
import math
import os
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PEERS = Path(os.environ.get("SQUALL_PEERS") or Path.home() / ".cache/squall-peers")
SHERPA = PEERS.resolve() / "sherpa"
FLAGS = ["-std=c++17", "-w", "-shared", "-fPIC", f"-I{SHERPA}/include/SHERPA-MC"]
TERMINAL_CODE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
RESULT = re.compile(r"^2_\S+ : (\S+) pb \+- \( (\S+) pb", re.MULTILINE)


def card(case: str) -> str:
    beams = "ee.dat" if case.startswith("ee-") else "pp.dat"
    parts = ("common.dat", beams, f"cases/{case}.dat")
    return "".join((HERE / part).read_text() for part in parts)


def build_plugin(folder: Path) -> None:
    """The loop generators of loops.cc, for a card with SHERPA_LDADD Loops."""
    source, library = HERE / "loops.cc", folder / "libLoops.so"
    if library.exists() and library.stat().st_mtime > source.stat().st_mtime:
        return
    subprocess.run(["g++", *FLAGS, source, "-o", library], check=True)


def build_amegic_libraries(folder: Path) -> bool:
    """What Sherpa's makelibs does, without autotools. False if there was nothing new."""
    built = False
    for process in (folder / "Process/Amegic").glob("P?_?"):
        groups = {process.name: list(process.glob("[0-9]*/*.C"))}
        groups |= {part.name: list(part.glob("*.C")) for part in process.glob("fsrchannels*")}
        for name, sources in groups.items():
            library = process.parent / f"lib/libProc_{name}.so"
            made = library.stat().st_mtime if library.exists() else 0.0
            if any(source.stat().st_mtime > made for source in sources):
                library.parent.mkdir(exist_ok=True)
                text = "".join(f'#include "{source.resolve()}"\n' for source in sources)
                command = ["g++", "-O2", *FLAGS, "-x", "c++", "-", "-o", str(library)]
                subprocess.run(command, input=text, text=True, check=True)
                built = True
    return built


def run_sherpa(case: str, settings: list[str], folder: Path) -> str:
    """Runs the case in the folder and returns Sherpa's log."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "Run.dat").write_text(card(case))
    if "SHERPA_LDADD Loops" in card(case):
        build_plugin(folder)
    grids = f"{SHERPA}/share/SHERPA-MC:{SHERPA}/share/LHAPDF"
    log = []
    with subprocess.Popen(
        [str(SHERPA / "bin/Sherpa"), "EVENTS=0", *settings],
        cwd=folder,
        env={**os.environ, "LHAPDF_DATA_PATH": grids, "LD_LIBRARY_PATH": "."},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as sherpa:
        for line in sherpa.stdout or ():
            log.append(TERMINAL_CODE.sub("", line))
            sys.stderr.write(log[-1])
    if "./makelibs" in "".join(log) and build_amegic_libraries(folder):
        return run_sherpa(case, settings, folder)
    if sherpa.returncode != 0:
        sys.exit(f"Sherpa failed with status {sherpa.returncode}")
    return "".join(log)


def cross_section(log: str) -> tuple[float, float]:
    """The sum over the card's processes, which are integrated independently, and its error."""
    results = [(float(pb), float(error)) for pb, error in RESULT.findall(log)]
    if not results:
        sys.exit("Sherpa's log holds no cross section")
    return sum(pb for pb, _ in results), math.hypot(*(error for _, error in results))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    cases = sorted(path.stem for path in (HERE / "cases").glob("*.dat"))
    parser.add_argument("case", choices=cases)
    parser.add_argument(
        "settings",
        nargs="*",
        metavar="KEY=VALUE",
        help="overrides the card, as INTEGRATION_ERROR=0.01 or EVENTS=1000",
    )
    parser.add_argument(
        "--folder",
        type=Path,
        help="keeps Sherpa's files here; a later run reuses the integration",
    )
    args = parser.parse_intermixed_args()
    if not (SHERPA / "bin/Sherpa").exists():
        sys.exit(f"no Sherpa in {SHERPA}: install it, or set SQUALL_PEERS")

    with tempfile.TemporaryDirectory() as temporary:
        log = run_sherpa(args.case, args.settings, args.folder or Path(temporary))
    pb, error_pb = cross_section(log)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu_s = round(usage.ru_utime + usage.ru_stime, 2)
    print(json.dumps({"name": args.case, "pb": pb, "error_pb": error_pb, "cpu_s": cpu_s}))


if __name__ == "__main__":
    main()
