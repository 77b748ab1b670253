"""A folder of src/ includes only from the rows above it; the command, from include/."""

import re
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1] / "src"
ROWS = [
    ["base"],
    ["config"],
    ["model"],
    ["pdf", "event"],
    ["amplitude", "phasespace", "jets"],
    ["dipole", "loop"],
    ["hard"],
    ["nlo"],
    ["shower"],
    ["merging", "underlying"],
    ["decay", "hadron"],
    ["io"],
    ["results"],
    ["analysis", "report"],
    ["run"],
    ["cli"],
]
ROW_OF = {folder: row for row, folders in enumerate(ROWS) for folder in folders}


class Layers(unittest.TestCase):
    def test_includes_point_upward(self):
        files = list(SOURCE.rglob("*.[ch]"))
        self.assertTrue(files)
        for file in files:
            own = file.relative_to(SOURCE).parts[0]
            for other in re.findall(r'#include "([^/"]+)/', file.read_text()):
                allowed = own != "cli" and (other == own or ROW_OF[other] < ROW_OF[own])
                self.assertTrue(allowed, f"{file} includes from {other}")


if __name__ == "__main__":
    unittest.main()
