"""Fixed-order events, with their counter-events, through the command."""

import math
import re
import statistics
import unittest

from harness import Case

CARD = ["beams=e+ e-", "energy=91.2", "process=e+ e- > j j", "integration.cache=none"]
FIXED = [*CARD, "accuracy=nlo", "matching.scheme=none", "integration.precision=0.003"]
BORN_PB = 40375  # from Sherpa
EVENTS = 3000


class FixedOrder(Case):
    def test_groups_add_up_to_the_cross_section_in_every_output(self):
        paths = [self.folder / f"events.{ending}" for ending in ("lhe", "hepmc", "yoda")]
        outputs = [word for path in paths for word in ("-o", path)]
        summary = self.summary("run", *FIXED, "-n", EVENTS, "check=true", *outputs)
        lhe, hepmc, yoda = (path.read_text() for path in paths)
        expected = BORN_PB * (1 + 0.118 / math.pi)
        self.assertEqual(summary["events"], EVENTS)
        self.assertAlmostEqual(summary["cross_section_pb"] / expected, 1, delta=0.012)
        alone = self.summary("xsec", *FIXED)
        self.assertEqual(alone["cross_section_pb"], summary["cross_section_pb"])

        groups = [
            [float(weight) for weight in re.findall(r"<event>\n\s*\d+\s+\d+\s+(\S+)", group)]
            for group in lhe.split("<eventgroup>")[1:]
        ]
        self.assertEqual((len(groups), lhe.count("</eventgroup>")), (EVENTS, EVENTS))
        self.assertEqual({len(group) for group in groups}, {1, 3})
        sums = [sum(group) for group in groups]
        error = statistics.stdev(sums) / math.sqrt(EVENTS)
        self.assertAlmostEqual(statistics.mean(sums), expected, delta=4 * error)

        numbers = [int(number) for number in re.findall(r"^E (\d+)", hepmc, re.MULTILINE)]
        self.assertEqual(numbers, [i for i, group in enumerate(groups) for _ in group])
        counter = yoda[yoda.index("Path: /_EVTCOUNT\n") :].split("\nEND")[0].splitlines()[-1]
        weights, squares, entries = map(float, counter.split())
        self.assertEqual(entries, EVENTS)
        self.assertAlmostEqual(
            weights**2 / squares * sum(s * s for s in sums) / sum(sums) ** 2, 1, 3
        )

    def test_a_shower_is_refused(self):
        done = self.squall("run", *FIXED, "shower.model=dipole", status=2)
        self.assertIn("fixed order", done.stderr)


if __name__ == "__main__":
    unittest.main()
