"""A generator's events through Rivet, by a named pipe."""

import os
import subprocess
from pathlib import Path
from typing import Any

from support import SQUALL, peer

# Rivet 4.1.4 says this of every file with a single weight, named or not, and of Pythia's too.
ONE_WEIGHT = "NOT using named weights"


def analyse_command(command: list[Any], analyses: list[str], result: Path) -> str:
    """Runs a command that writes HepMC to the path that is added; returns Rivet's warnings."""
    pipe = result.with_suffix(".hepmc")
    pipe.unlink(missing_ok=True)
    os.mkfifo(pipe)
    programs = peer("rivet") / "bin"
    command = [*map(str, command), pipe]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet) as generator:
        done = subprocess.run(
            [programs / "rivet", "-a", ",".join(analyses), "-o", result, pipe],
            env={**os.environ, "PATH": f"{programs}:{os.environ['PATH']}"},
            capture_output=True,
            text=True,
        )
        if done.returncode != 0:
            generator.kill()
    if done.returncode != 0 or generator.returncode != 0:
        raise RuntimeError(f"{command} into Rivet failed:\n{done.stderr}")
    lines = (done.stdout + done.stderr).splitlines()
    complaints = (line for line in lines if "WARN" in line or "ERROR" in line)
    return "\n".join(line for line in complaints if ONE_WEIGHT not in line)


def analyse(words: list[Any], analyses: list[str], result: Path) -> str:
    """Runs `squall run` with these words into the analyses; returns Rivet's warnings and errors."""
    return analyse_command([SQUALL, "run", *words, "-j", 1, "-o"], analyses, result)


def built_in(analyses: list[str]) -> list[str]:
    """The words for `squall run` that book the same measurements in Squall itself."""
    names = ", ".join(name.partition(":")[0] for name in analyses)
    return [f"analyses=[{names}]", f"reference_data={peer('rivet') / 'share/Rivet'}"]
