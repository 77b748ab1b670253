"""Matched events with every shower, through the command. Its path is in SQUALL."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

CARD = ["beams=p p", "energy=13000", "process=p p > z", "accuracy=nlo", "check=true"]
PARTONS = ["underlying_event.model=none", "hadronization.model=none", "integration.precision=0.03"]
SPECTRUM = "histograms=[{name: x, x: 'pt(z)', edges: [0, 60, 7000]}]"
EVENTS = 3000
HARD_SHARE = 0.042  # above 60 GeV, at fixed order


class Showers(unittest.TestCase):
    def hard_bosons(self, folder, model):
        path = Path(folder) / "z.yoda"
        words = [*CARD, *PARTONS, SPECTRUM, f"shower.model={model}", f"integration.cache={folder}"]
        command = [os.environ["SQUALL"], "run", *words, "-n", str(EVENTS), "--json", "-o", path]
        done = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(json.loads(done.stdout)["failed_events"], 0)
        last_bin = path.read_text().split("Path: /user/x\n")[1].split("\nEND")[0].splitlines()[-1]
        return float(last_bin.split()[-1])

    def test_no_shower_adds_a_second_hardest_emission(self):
        """A shower that started at the kinematic limit would double the bosons at high pT."""
        with tempfile.TemporaryDirectory() as folder:
            matched = self.hard_bosons(folder, "none")
            self.assertAlmostEqual(matched / EVENTS, HARD_SHARE, delta=0.012)
            for model in ("dipole", "nll", "angular", "virtuality", "pt", "antenna", "soft-kt"):
                ratio = self.hard_bosons(folder, model) / matched
                self.assertAlmostEqual(ratio, 1, delta=0.35, msg=model)


if __name__ == "__main__":
    unittest.main()
