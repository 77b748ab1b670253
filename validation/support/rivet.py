"""Squall's events through Rivet, by a named pipe."""

import os
import subprocess
from pathlib import Path
from typing import Any

from support import SQUALL, peer


def analyse(words: list[Any], analyses: list[str], result: Path) -> str:
    """Runs `squall run` with these words into the analyses; returns Rivet's warnings and errors."""
    pipe = result.with_suffix(".hepmc")
    pipe.unlink(missing_ok=True)
    os.mkfifo(pipe)
    programs = peer("rivet") / "bin"
    command: list[Any] = [SQUALL, "run", *map(str, words), "-j", "1", "-o", pipe]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as generator:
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
    return "\n".join(line for line in lines if "WARN" in line or "ERROR" in line)
