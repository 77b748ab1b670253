"""What the programs of validation/ and bench/ share: paths, running Squall and peers, verdicts."""

import json
import os
import resource
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SQUALL_BUILD", ROOT / "build"))
SQUALL = BUILD / "squall"
PEERS = Path(os.environ.get("SQUALL_PEERS", Path.home() / ".cache/squall-peers"))


def peer(name: str) -> Path:
    """Installs a peer if it is missing, and returns its folder."""
    subprocess.run([ROOT / "validation/peers/install.sh", name], check=True)
    return PEERS / name


def probe(name: str) -> Path:
    """Builds validation/probes/NAME.c, which shows a part of the library, and returns its path."""
    target = f"validation_probes_{name}"
    subprocess.run(["cmake", "--build", BUILD, "--target", target], check=True, capture_output=True)
    return BUILD / target


def results(name: str) -> Path:
    """A folder for one program's files, under the build folder."""
    folder = BUILD / "results" / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def last_json(command: list[Any]) -> dict[str, Any]:
    """Runs a command and reads the last line that it prints."""
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    summary: dict[str, Any] = json.loads(done.stdout.splitlines()[-1])
    return summary


def squall(*arguments: Any) -> dict[str, Any]:
    return last_json([SQUALL, *arguments, "--json"])


def child_cpu_seconds() -> float:
    """Of all the commands that have ended so far."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Verdicts:
    """Prints each check as it is made; `finish` fails the program if any has failed."""

    def __init__(self) -> None:
        self.failures = 0

    def check(self, passed: bool, text: str) -> None:
        self.failures += not passed
        print(f"{'ok    ' if passed else 'FAILED'} {text}", flush=True)

    def finish(self) -> None:
        sys.exit(1 if self.failures else 0)
