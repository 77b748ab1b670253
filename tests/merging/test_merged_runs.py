"""Merged samples, through the command."""

import math
import unittest

from harness import EXAMPLES
from merged_case import MergedCase

ROUGH = ["integration.precision=0.02", "integration.cache=cache"]
LEP = [EXAMPLES / "lep.yaml", *ROUGH]
Z = [EXAMPLES / "z.yaml", *ROUGH]
HEADER = """\
generate p p > mu+ mu- QED=2 @0
add process p p > mu+ mu- j / h QED=2 @1
 1 = ickkw
 10 = xqcut
"""


class Merging(MergedCase):
    def assert_same_total(self, found, expected, beyond_errors=0.0):
        error = math.hypot(found["cross_section_error_pb"], expected["cross_section_error_pb"])
        total = expected["cross_section_pb"]
        self.assertAlmostEqual(
            found["cross_section_pb"], total, delta=3 * error + beyond_errors * total
        )

    def test_one_jet_beside_a_corrected_shower_keeps_the_cross_section(self):
        """The first emission is then the matrix element's, so the vetoes take what it adds."""
        for card in (LEP, Z):
            merged = self.summary("xsec", *card, "merging.jets=1")
            self.assert_same_total(merged, self.summary("xsec", *card))
            self.assertGreater(merged["multiplicities"][1]["share"], 0.25)

    def test_every_scheme_gives_checked_events_near_the_born_cross_section(self):
        born = self.summary("xsec", *Z)
        for scheme in ("mets", "umeps", "ckkw", "ckkw-prime", "mlm"):
            with self.subTest(scheme):
                shower = "angular" if scheme == "ckkw-prime" else "dipole"
                words = [f"merging={{scheme: {scheme}, jets: 1}}", f"shower.model={shower}"]
                found = self.summary("run", *Z, *words, "check=true", "-n", 150)
                self.assertEqual((found["events"], found["failed_events"]), (150, 0))
                self.assert_same_total(found, born, 0.0 if scheme == "umeps" else 0.15)
                self.assertEqual(found["negative_weight_fraction"] > 0, scheme == "umeps")

    def test_an_event_depends_on_its_index_alone(self):
        self.check_index_alone([*LEP, "merging={scheme: mets, jets: 2}"], 200)

    def test_without_extra_jets_it_is_the_plain_shower(self):
        plain, merged = (self.summary("run", *LEP, *w, "-n", 50) for w in ([], ["merging.jets=0"]))
        for key in ("cross_section_pb", "mean_final"):
            self.assertEqual(plain[key], merged[key])

    def test_weights_average_to_the_cross_section(self):
        words = ["merging={jets: 1, enhance: 4}", "weights.scales=3-point", "-o", "z.lhe"]
        found = self.summary("run", *Z, *words, "-n", 4000)
        events = (self.folder / "z.lhe").read_text().split("<event>\n")[1:]
        weights = [float(event.split()[2]) for event in events]
        self.assertAlmostEqual(sum(weights) / 4000 / found["cross_section_pb"], 1.0, delta=0.04)
        rare = sum(weight < 0.5 * max(weights[:20]) for weight in weights) / 4000
        share = found["multiplicities"][1]["share"]
        self.assertAlmostEqual(rare, 4 * share / (1 + 3 * share), delta=0.04)

    def test_files_merge_as_our_own_matrix_elements_do(self):
        jet = ["process=p p > mu+ mu- j", "jets.pt_min=10"]
        self.summary("run", *Z, "-n", 1500, "-o", "0.lhe")
        self.summary("run", *Z, *jet, "-n", 3000, "-o", "1.lhe")
        files = ["lhe=[0.lhe, 1.lhe]", "lhe_samples=separate"]
        merging = "merging={jets: 1, cut: 20, process: p p > mu+ mu-}"
        self.assert_same_total(self.summary("xsec", *files, merging), self.summary("xsec", *Z))
        wrong = self.summary("xsec", *files, merging, "merging.process=p p > h", status=2)
        self.assertIn("do not come from", wrong)

        (self.folder / "mlm.lhe").write_text(self.with_header("1.lhe", HEADER))
        found = self.summary("run", "lhe=mlm.lhe", "merging.scheme=mlm", "check=true", "-n", 50)
        self.assertEqual((found["events"], len(found["multiplicities"])), (50, 2))
        self.assertIn("xqcut", self.summary("run", "lhe=mlm.lhe", "merging.cut=8", status=2))

    def test_what_cannot_work_is_refused_with_the_reason(self):
        reasons = {
            ("shower.model=angular",): "invert the branchings",
            ("merging.scheme=ckkw-prime",): "needs shower.model: angular",
            ("shower.final_state=false",): "the whole shower",
            ("merging.radius=0.4",): "has no radius",
            ("merging.matching=kt",): "mlm alone",
            ("merging.jets=9",): "room for 8",
            ("process=e+ e- > mu+ mu-",): "with 1 more jet",
        }
        self.check_refusals([*LEP, "merging.jets=1"], reasons)


if __name__ == "__main__":
    unittest.main()
