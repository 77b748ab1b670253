"""A setting that is accepted has its effect, or the user is told that it has none."""

import unittest
from pathlib import Path

from harness import EXAMPLES, SharedFolderCase

ROUGH = "integration.precision=0.1"
LEP = [EXAMPLES / "lep.yaml", ROUGH]
Z = [EXAMPLES / "z.yaml", ROUGH]
TOPS = [*LEP, "energy=500", "process=e+ e- > t t~"]
MINBIAS = [EXAMPLES / "minbias.yaml", "energy=200", "process=non-diffractive"]
NO_SHOWER, NO_HADRONS = "shower.model=none", "hadronization.model=none"


class Settings(SharedFolderCase):
    def generate(self, *words):
        """The events without the header, and the messages."""
        done = self.squall("run", *words, "-n", 3, "-j", 1, "-o", "-")
        return done.stdout[done.stdout.index("\nE ") :], done.stderr

    def same_events(self, card, *words):
        """The messages of a run whose events these words have not changed."""
        events, messages = self.generate(*card, *words)
        self.assertEqual(events, self.generate(*card)[0], words)
        return messages

    def test_auto_and_empty_lists_are_left_out(self):
        words = [
            "pdf=auto",
            "lhe_samples=auto",
            "beam_radiation_min_mass=auto",
            "jets.eta_max=auto",
        ]
        words += ["merging.cut=20", "merging.cut=Auto", "matching.damping=auto"]
        self.assertNotIn("warning", self.same_events([*LEP, NO_SHOWER], *words))
        self.same_events([*LEP, NO_SHOWER], "shower.variations=[]", "loop.options=[]")

    def test_an_empty_list_wins_over_a_tune_also_when_repeated(self):
        Path("tune.yaml").write_text("decays: {stable: [pi0]}")
        words = [*LEP, "tune=tune.yaml", "decays.stable=[]", "merging.cut=auto"]
        self.squall("run", *words, "-n", 3, "-o", "first.hepmc")
        self.assertEqual(self.generate("first.hepmc")[0], self.generate(*LEP)[0])

    def test_off_is_accepted(self):
        off = ["beam_radiation=false", "weights.scales=none", "weights.pdf=false"]
        off += ["integration.cache=none", "isolation.radius=0", "slha=none"]
        self.squall("run", *LEP, "-n", 3, "-o", "hard.lhe")
        for card in ["lhe=hard.lhe"], MINBIAS:
            self.assertNotIn("warning", self.same_events(card, *off))
            self.assertIn("no effect", self.summary("run", *card, "weights.pdf=true", status=2))
        self.assertIn("are showered", self.same_events(LEP, "matching.scheme=none"))
        self.assertNotIn("warning", self.same_events([*LEP, NO_SHOWER], "matching.scheme=none"))

    def test_idle_settings_are_named(self):
        cases = [
            (LEP, "underlying_event.pt0=3 remnants.kt_hard=2 shower.alpha_s.initial=0.1"),
            ([*LEP, NO_SHOWER], "shower.cutoff.final=2 shower.cutoff.photons=1"),
            ([*LEP, NO_HADRONS], "hadronization.string.a=1"),
            ([*LEP, "merging.scheme=none"], "merging.cut=10"),
            (Z, "diffraction.partonic_mass=20 jets.pt_min=30 isolation.radius=0.4"),
            ([*Z, "underlying_event.model=none"], "underlying_event.pt0=3 diffraction.xi_max=0.1"),
        ]
        for card, words in cases:
            messages = self.same_events(card, *words.split())
            for word in words.split():
                self.assertRegex(messages, word.split("=")[0] + ".* no effect")

    def test_settings_in_use_bring_no_warning(self):
        for words in (
            [*LEP, "shower.model=angular", "hadronization.model=cluster"],
            [*LEP, NO_SHOWER, "shower.photons=true", "shower.cutoff.photons=1", "jets.pt_min=5"],
            [*Z, "diffraction.triple_pomeron=0.2"],
            [*MINBIAS, "underlying_event.model=none", "underlying_event.pt0=3"],
        ):
            self.assertNotIn("warning", self.generate(*words)[1])

    def test_stable_tops_are_not_hadronized(self):
        Path("kept.hepmc").write_text("kept")
        for key, value in ("decays.resonances", "false"), ("decays.stable", "[t]"):
            card = [*TOPS, f"{key}={value}", "-n", 3]
            message = self.summary("run", *card, "-o", "kept.hepmc", status=2)
            self.assertRegex(message, f"{key}: .*{NO_HADRONS}")
            self.assertEqual(Path("kept.hepmc").read_text(), "kept")
            for way_out in [NO_HADRONS], ["-o", "tops.lhe"]:
                self.assertEqual(self.summary("run", *card, *way_out)["events"], 3)


if __name__ == "__main__":
    unittest.main()
