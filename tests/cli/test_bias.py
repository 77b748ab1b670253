"""With a bias that vanishes, a few heavy events make the sum of weights scatter."""

import math
import re
import unittest

from harness import Case

TOPS = ["beams=p p", "energy=13000", "process=g g > t t~", "integration.precision=0.005"]
PARTONS = [*TOPS, "shower.model=none", "hadronization.model=none"]
BIASED = [
    *PARTONS,
    "weights.bias=(pt(t) / 100)^6",
    "integration.seed=1",
    "histograms=[{name: pt, x: pt(t), edges: [500, 2000]}]",
]
SEEDS = (1, 2, 3)


class Bias(Case):
    def check_tail(self, path, expected):
        row = re.search(r"^500\t2000\t(\S+)\t(\S+)", (self.folder / path).read_text(), re.M)
        value, error = float(row[1]), math.sqrt(float(row[2]))
        self.assertLess(error, 0.04 * expected)
        self.assertAlmostEqual(value, expected, delta=4 * math.hypot(error, 0.007 * expected))

    def test_the_tail_does_not_follow_the_sum_of_weights(self):
        expected = self.summary("xsec", *TOPS, "cuts=['500 < pt(t) < 2000']")["cross_section_pb"]
        for more in ([], ["filter.hard=['pt(t) > 300']"]):
            messages = ""
            for seed in SEEDS:
                words = [*BIASED, *more, "-n", 4000, "-s", seed, "-o", f"{seed}.yoda"]
                messages += self.squall("run", *words).stderr
                self.check_tail(f"{seed}.yoda", expected)
            self.assertIn("the weights add up to", messages)
            self.squall("merge", *(f"{seed}.yoda" for seed in SEEDS), "-o", "all.yoda")
            self.check_tail("all.yoda", expected)

    def test_a_mild_bias_brings_no_warning(self):
        done = self.squall("run", *BIASED, "weights.bias=1 + pt(t) / 1000", "-n", 2000)
        self.assertNotIn("warning", done.stderr)

    def test_a_filter_alone_brings_no_warning(self):
        words = [*PARTONS, "filter.hard=['pt(t) > 400']", "-o", "events.lhe"]
        self.assertNotIn("warning", self.squall("run", *words, "-n", 3000).stderr)


if __name__ == "__main__":
    unittest.main()
