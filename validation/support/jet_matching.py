"""The share of an MLM or FxFx sample that Squall keeps, beside Pythia's."""

import subprocess
from pathlib import Path
from typing import Any

from support import ROOT, Verdicts, peer, results

LIMIT = 0.15


def pythia_program() -> Path:
    """Builds peers/pythia/mlm.cc, which counts the events that Pythia keeps, and returns it."""
    root, program = peer("pythia"), results("jet_matching") / "mlm"
    source = ROOT / "validation/peers/pythia/mlm.cc"
    if not program.exists() or program.stat().st_mtime < source.stat().st_mtime:
        command = [f"{root}/bin/x86_64-conda-linux-gnu-g++", "-O1", "-std=c++17", "-w", str(source)]
        command += [f'-DXMLDOC="{root}/share/Pythia8/xmldoc"', f"-I{root}/include", f"-L{root}/lib"]
        command += [f"-Wl,-rpath,{root}/lib", "-lpythia8", "-o", str(program)]
        subprocess.run(command, check=True)
    return program


def compare_shares(
    rows: list[dict[str, Any]], kept: list[int], read: list[int], verdicts: Verdicts
) -> None:
    """`rows` are the multiplicities of Squall's summary, and `kept` is Pythia's count."""
    for jets, row in enumerate(rows):
        share = kept[jets] / read[jets]
        verdicts.check(
            abs(row["efficiency"] / share - 1) < LIMIT,
            f"{jets} jets: {row['efficiency']:.3f} of {read[jets]} kept; Pythia {share:.3f}",
        )
