"""The scorecard's workloads, and the score of a result."""

import hashlib
import json
from pathlib import Path
from typing import Any

from support import ROOT, last_json, peer, results, rivet, squall

WORKLOADS = json.loads((ROOT / "validation/scorecard/workloads.json").read_text())
PYTHIA = json.loads((ROOT / "validation/scorecard/pythia.json").read_text())


def score_of(result: Path) -> dict[str, Any]:
    return last_json([peer("rivet") / "bin/python", ROOT / "validation/scorecard/grade.py", result])


def run_pythia(name: str) -> Path:
    """Pythia's result is kept, since it does not change."""
    folder = results("score")
    card = ROOT / f"validation/peers/pythia/{name}.cmnd"
    key = hashlib.sha256(json.dumps([card.read_text(), WORKLOADS[name]]).encode()).hexdigest()
    result = folder / f"{name}-pythia-{key[:8]}.yoda"
    if not result.exists():
        command = [peer("pythia") / "bin/driver", card, WORKLOADS[name]["events"]]
        rivet.analyse_command(command, WORKLOADS[name]["analyses"], folder / "partial.yoda")
        (folder / "partial.yoda").replace(result)
    return result


def run_built_in(name: str, settings: list[str], result: Path) -> Path:
    """A workload through the built-in analyses, which equal Rivet's and are far faster."""
    workload = WORKLOADS[name]
    words = [*rivet.built_in(workload["analyses"]), *settings, "-n", workload["events"]]
    squall("run", ROOT / f"examples/{name}.yaml", *words, "-o", result)
    return result
