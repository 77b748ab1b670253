"""The reference cross sections, and the words that ask Squall for the same."""

import json
from typing import Any

from support import ROOT, peer

TABLES = ["cross_sections.json", "cross_sections_sherpa.json", "cross_sections_nlo.json"]


def of_accuracy(accuracy: str) -> dict[str, dict[str, Any]]:
    tables = [json.loads((ROOT / "validation/reference" / name).read_text()) for name in TABLES]
    cases = [case for table in tables for case in table["cases"]]
    return {case["name"]: case for case in cases if case["settings"]["accuracy"] == accuracy}


def words(case: dict[str, Any]) -> list[str]:
    settings = dict(case["settings"])
    if "pdf" in settings:
        settings["pdf"] = peer("sherpa") / "share/SHERPA-MC" / settings["pdf"]
    return [f"{key}={value}" for key, value in settings.items()]
