"""Matched events with every shower, through the command."""

import unittest
from pathlib import Path

from harness import Case

CARD = ["beams=p p", "energy=13000", "process=p p > z", "accuracy=nlo", "check=true"]
PARTONS = ["underlying_event.model=none", "hadronization.model=none", "integration.precision=0.03"]
SPECTRUM = "histograms=[{name: x, x: 'pt(z)', edges: [0, 60, 7000]}]"
EVENTS = 3000
HARD_SHARE = 0.042  # above 60 GeV, at fixed order


class Showers(Case):
    def hard_bosons(self, model):
        words = [*CARD, *PARTONS, SPECTRUM, f"shower.model={model}", "integration.cache=."]
        summary = self.summary("run", *words, "-n", EVENTS, "-o", "z.yoda")
        self.assertEqual(summary["failed_events"], 0)
        histogram = Path("z.yoda").read_text().split("Path: /user/x\n")[1].split("\nEND")[0]
        return float(histogram.splitlines()[-1].split()[-1])

    def test_no_shower_adds_a_second_hardest_emission(self):
        """A shower that started at the kinematic limit would double the bosons at high pT."""
        matched = self.hard_bosons("none")
        self.assertAlmostEqual(matched / EVENTS, HARD_SHARE, delta=0.012)
        for model in ("dipole", "nll", "angular", "virtuality", "pt", "antenna", "soft-kt"):
            self.assertAlmostEqual(self.hard_bosons(model) / matched, 1, delta=0.35, msg=model)

    def test_the_hardest_emission_ends_above_the_landau_pole(self):
        for scheme in ("mcatnlo", "powheg"):
            words = [*CARD, *PARTONS, "model.alpha_s=0.15", f"matching.scheme={scheme}"]
            done = self.squall("run", *words, "weights.scales=3-point", "-n1500", timeout=60)
            self.assertIn("(0 failed)", done.stderr)


if __name__ == "__main__":
    unittest.main()
