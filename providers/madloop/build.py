#!/usr/bin/env python3
"""Builds MadLoop, behind a BLHA2 adapter, for the one-loop corrections that a card needs.

Prints the path of the library, which is the value for loop.provider. It needs gfortran, a C
compiler and make. MadGraph5_aMC@NLO is installed from conda-forge unless --madgraph names one.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
MASSIVE = "# Massive fermions:"
MODELS = {"6": "no_masses", "6 15": "no_b_mass", "5 6": "no_tau_mass", "5 6 15": "default"}
FERMIONS = dict(enumerate(["d", "u", "s", "c", "b", "t"], 1))
FERMIONS |= dict(enumerate(["e-", "ve", "mu-", "vm", "ta-", "vt"], 11))
NAMES = {21: "g", 22: "a", 23: "z", 24: "w+", -24: "w-", 25: "h", **FERMIONS}
NAMES |= {-pdg: n[:-1] + "+" if n[-1] == "-" else n + "~" for pdg, n in FERMIONS.items()}
OTHER_GENERATION = {1: 3, 2: 4, 3: 1, 4: 2, -1: -3, -2: -4, -3: -1, -4: -2}


@dataclass(frozen=True)
class Subprocess:
    """A line of the order file, and the process that MadLoop computes for it."""

    line: str
    alpha_s_power: int
    process: str
    legs: tuple[int, ...]


def subprocess_of(line: str, alpha_s_power: int) -> Subprocess:
    """Lines that differ by the order of legs or by the two light generations share a process."""
    codes = [int(word) for word in line.replace("->", " ").split()]
    forms = []
    for pdgs in (codes, [OTHER_GENERATION.get(pdg, pdg) for pdg in codes]):
        legs = sorted(range(len(pdgs)), key=lambda i: (i >= 2, abs(pdgs[i]), -pdgs[i]))  # noqa: B023
        forms.append(([abs(pdgs[i]) for i in legs], [NAMES[pdgs[i]] for i in legs], legs))
    _, names, legs = min(forms)
    orders = f"QED={len(codes) - 2 - alpha_s_power} QCD={alpha_s_power}"
    process = f"{' '.join(names[:2])} > {' '.join(names[2:])} {orders} [virt=QCD]"
    return Subprocess(line, alpha_s_power, process, tuple(legs))


def read_order(order: str) -> tuple[str, list[Subprocess]]:
    massive, power, subprocesses = "6", 0, []
    for line in order.splitlines():
        if line.startswith(MASSIVE):
            massive = line.removeprefix(MASSIVE).strip()
        elif line.startswith("CouplingPower QCD"):
            power = int(line.split()[2])
        elif line.startswith("Model") and line != "Model SMdiag":
            sys.exit("this recipe has no quark mixing: leave model.ckm off")
        elif "->" in line:
            subprocesses.append(subprocess_of(line, power))
    if massive not in MODELS:
        sys.exit("this recipe has no massive charm quark: take c out of model.massive")
    return massive, list(dict.fromkeys(subprocesses))


def run(command: list[str | Path], folder: Path, log: Path) -> None:
    with log.open("a") as file:
        done = subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=file, stderr=file
        )
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed: see {log}")


def installed_madgraph(log: Path) -> Path:
    """The conda package's CutTools is for another compiler, so it is built again, once."""
    run([ROOT / "validation/peers/install.sh", "madgraph"], ROOT, log)
    peers = Path(os.environ.get("SQUALL_PEERS") or Path.home() / ".cache/squall-peers")
    madgraph = peers.resolve() / "madgraph/MG5_aMC"
    cuttools = madgraph / "vendor/CutTools"
    built_with = cuttools / "includects/compiler_version.log"
    compiler = subprocess.check_output(["gfortran", "-dumpversion"], text=True)
    if not built_with.exists() or built_with.read_text() != compiler:
        print("building CutTools", file=sys.stderr)
        run(["make", "clean"], cuttools, log)
        run(["make", "-j1"], cuttools, log)
    return madgraph


def generate(madgraph: Path, model: str, processes: list[str], output: Path, log: Path) -> None:
    script = output.with_suffix(".txt")
    lines = ["set acknowledged_v3.1_syntax True", f"import model loop_sm-{model}"]
    lines += [f"add process {process} @{i}" for i, process in enumerate(processes, 1)]
    text = "\n".join([*lines, f"output standalone {output.name} -f", ""])
    finished = output / "finished.txt"
    if finished.exists() and finished.read_text() == text:
        return
    shutil.rmtree(output, ignore_errors=True)
    script.write_text(text)
    run([sys.executable, madgraph / "bin/mg5_aMC", script], output.parent, log)
    if len(list(output.glob("SubProcesses/P*/loop_matrix.f"))) != len(processes):
        sys.exit(f"MadGraph did not write every process: see {log}")
    # Runs that share the library must not share half-written helicity filters.
    card = output / "Cards/MadLoopParams.dat"
    card.write_text(re.sub(r"(#WriteOutFilters\n).*", r"\1.FALSE.", card.read_text()))
    finished.write_text(text)


def table(massive: str, subprocesses: list[Subprocess], processes: list[str], output: Path) -> str:
    functions = {}
    for i, process in enumerate(processes, 1):
        prefix = next(output.glob(f"SubProcesses/P{i}_*/proc_prefix.txt")).read_text().strip()
        functions[process] = f"{prefix.lower()}sloopmatrix_thres_"
    rows = [
        f'{{"{s.line}", {s.alpha_s_power}, {len(s.legs)}, {{{", ".join(map(str, s.legs))}}}, '
        f"{functions[s.process]}}},"
        for s in subprocesses
    ]
    resources = json.dumps(str(output / "SubProcesses/MadLoop5_resources"), ensure_ascii=False)
    lines = [
        '#include "table.h"',
        f"madloop_function {', '.join(functions.values())};",
        "const madloop_subprocess madloop_subprocesses[] = {",
        *rows,
        "};",
        f"const int madloop_n_subprocesses = {len(rows)};",
        f"const char madloop_resources[] = {resources};",
        f'const char madloop_massive[] = "{MASSIVE} {massive}";',
    ]
    return "\n".join(lines) + "\n"


def build(order: str, folder: Path, madgraph: Path | None, jobs: int) -> Path:
    massive, subprocesses = read_order(order)
    processes = list(dict.fromkeys(s.process for s in subprocesses))
    log, output, library = folder / "build.log", folder / "output", folder / "libmadloop.so"
    log.write_text("")
    print(f"building MadLoop for {len(processes)} processes; the log is {log}", file=sys.stderr)
    generate(madgraph or installed_madgraph(log), MODELS[massive], processes, output, log)
    run(["make", "../lib/libdhelas.a", "../lib/libmodel.a"], output / "Source", log)
    # Each process's other files need the module in its polynomial.f.
    sources = sorted(output.glob("SubProcesses/P*/polynomial.f"))
    modules = [f"{source.parent.name}/polynomial.o" for source in sources]
    for targets in (modules, ["OLP_static"]):
        run(["make", f"-j{jobs}", *targets], output / "SubProcesses", log)
    (folder / "table.c").write_text(table(massive, subprocesses, processes, output))
    run(["cc", "-O2", "-fPIC", f"-I{HERE}", "-c", HERE / "adapter.c", "table.c"], folder, log)
    objects: list[str | Path] = [HERE / "quiet.f90", "adapter.o", "table.o"]
    libraries = [f"-L{output}/lib", "-lMadLoop", "-ldhelas", "-lmodel", "-lcts"]
    run(
        ["gfortran", "-shared", "-fPIC", "-Wl,--no-undefined", *objects, *libraries, "-o", library],
        folder,
        log,
    )
    return library


def order_of_card(squall: str, words: list[str], folder: Path) -> str:
    """Squall writes the order file, and then stops for want of a provider."""
    order = folder / "order.lh"
    order.unlink(missing_ok=True)
    settings = [
        "accuracy=nlo",
        'loop.provider=""',
        f"loop.order={order}",
        "integration.precision=0.5",
    ]
    done = subprocess.run([squall, "xsec", *words, *settings], capture_output=True, text=True)
    if not order.exists():
        sys.exit(done.stderr if done.returncode else "all corrections of this card are built in")
    return order.read_text()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", metavar="CARD|KEY=VALUE", help="as for squall xsec")
    parser.add_argument("--order", type=Path, help="a BLHA2 order file, in place of a card")
    parser.add_argument("-o", "--folder", type=Path, default=Path("madloop"), help="for all files")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--madgraph", type=Path, help="the folder of a MadGraph5_aMC@NLO 3")
    parser.add_argument("--squall", default=shutil.which("squall") or str(ROOT / "build/squall"))
    args = parser.parse_intermixed_args()
    if bool(args.order) == bool(args.words):
        parser.error("give either a card or --order")
    for program in ("gfortran", "cc", "make", *([] if args.order else [args.squall])):
        if not shutil.which(program):
            sys.exit(f"{program} is needed, and was not found")
    folder = args.folder.resolve()
    if " " in str(folder):
        sys.exit(f"MadLoop cannot work in a path with a space: {folder}")
    folder.mkdir(parents=True, exist_ok=True)
    order = args.order.read_text() if args.order else order_of_card(args.squall, args.words, folder)
    print(build(order, folder, args.madgraph and args.madgraph.resolve(), args.jobs))


if __name__ == "__main__":
    main()
