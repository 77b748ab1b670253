"""The tuner as a user meets it. The path of the program is in SQUALL."""

import json
import signal
import subprocess
import time
import unittest

from harness import EXAMPLES, ROOT, SQUALL, Case

PLAN = f"""
order = 1
samples = 16
accuracy = 0.0
[parameters]
hadronization.flavour.strange = [0.1, 0.4]
hadronization.flavour.diquark = [0.04, 0.16]
[[run]]
card = "{ROOT}/examples/lep.yaml"
events = 500
analyses = ["yields.txt"]
settings = {{ reference_data = ".", integration.precision = 0.02 }}
"""
DECLARATIONS = "use identified\nkaons mean species=321,310,130\nprotons mean species=2212\n"
TRUTH = {"hadronization.flavour.strange": 0.32, "hadronization.flavour.diquark": 0.065}


class Tune(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "plan.toml").write_text(PLAN)
        self.command = [ROOT / "python/tune", "plan.toml", "--squall", SQUALL]

    def measure(self):
        """Makes a measurement of the yields at TRUTH."""
        (self.folder / "yields.txt").write_text("analysis YIELDS\n" + DECLARATIONS)
        words = [f"{key}={value}" for key, value in TRUTH.items()]
        words += ["analyses=yields.txt", "-n", "3000", "-s", "7", "-o", "YIELDS.yoda"]
        self.squall("run", EXAMPLES / "lep.yaml", *words)
        data = self.folder / "YIELDS.yoda"
        data.write_text(data.read_text().replace(" /YIELDS/", " /REF/YIELDS/"))
        (self.folder / "yields.txt").write_text("measurement YIELDS\n" + DECLARATIONS)

    def test_an_interrupted_fit_resumes_and_finds_the_truth(self):
        self.measure()
        kept = self.folder / "squall/tunes"
        with subprocess.Popen(self.command, cwd=self.folder, stderr=subprocess.PIPE) as first:
            while first.poll() is None and len(list(kept.glob("?" * 24 + ".yoda"))) < 2:
                time.sleep(0.002)
            first.send_signal(signal.SIGINT)
            self.assertIn(b"interrupted", first.communicate()[1])
        found = json.loads(self.call(*self.command, "--json").splitlines()[-1])
        self.assertTrue(0 < found["runs_made"] <= 15)
        # The middles of the ranges are 0.07 and 0.035 from the truth.
        for (key, truth), most in zip(TRUTH.items(), (0.017, 0.008), strict=True):
            value, error = found["parameters"][key]
            self.assertLess(error, most)
            self.assertLess(abs(value - truth), 4 * error)

        run = ["run", EXAMPLES / "lep.yaml", "-n", "20", "-o", "-"]
        spelt = [f"{key}={value:.5g}" for key, (value, _) in found["parameters"].items()]
        tuned, plain, direct = (
            self.squall(*run, *words).stdout.partition("\nE ")[2]
            for words in (["tune=plan.yaml"], [], spelt)
        )
        self.assertEqual(tuned, direct)
        self.assertNotEqual(tuned, plain)

    def test_a_bad_plan_is_refused_with_its_fault(self):
        for old, new, words in [
            ("[0.1, 0.4]", "[0.4, 0.1]", "must be [low, high]"),
            ("flavour.strange", "flavour.strang", "did you mean"),
        ]:
            (self.folder / "plan.toml").write_text(PLAN.replace(old, new))
            self.assertIn(words, self.call(*self.command, status=2))


if __name__ == "__main__":
    unittest.main()
