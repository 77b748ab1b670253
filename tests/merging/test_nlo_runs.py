"""Samples merged at NLO, through the command."""

import math
import re
import unittest

from harness import EXAMPLES
from merged_case import MergedCase

ROUGH = ["integration.precision=0.03", "integration.cache=cache", "accuracy=nlo"]
LEP = [EXAMPLES / "lep.yaml", *ROUGH, "analyses=[]"]
Z = [EXAMPLES / "z.yaml", *ROUGH, "analyses=[]"]
HEADER = """\
generate p p > mu+ mu- [QCD] @0
add process p p > mu+ mu- j [QCD] @1
 3 = ickkw
 10 = ptj
 1.0 = jetradius
"""


class MergingAtNlo(MergedCase):
    def assert_total(self, found, expected, beyond_errors):
        delta = 3 * found["cross_section_error_pb"] + beyond_errors * expected
        self.assertAlmostEqual(found["cross_section_pb"], expected, delta=delta)

    def test_every_scheme_has_the_higgs_boson_s_k_factor(self):
        """NLO is over twice LO, so a term of Bbar that is lost or counted twice shows."""
        higgs = ["beams=p p", "energy=13000", "process=p p > h", *ROUGH]
        total = self.summary("xsec", *higgs, "integration.precision=0.01")["cross_section_pb"]
        for scheme in ("meps-nlo", "unlops", "nl3", "fxfx"):
            with self.subTest(scheme):
                merging = f"merging={{scheme: {scheme}, jets: 1, nlo_jets: 0, cut: 150}}"
                found = self.summary("run", *higgs, merging, "check=true", "-n", 20)
                self.assertEqual((found["events"], found["failed_events"]), (20, 0))
                self.assert_total(found, total, 0.02)

    def test_one_jet_at_nlo_leaves_the_total_and_its_variations_to_unlops(self):
        """Hadrons are 1 + alpha_s / pi times the Born, which depends on no scale."""
        merging = ["merging={scheme: unlops, jets: 1, cut: 15}", "weights.scales=3-point"]
        found = self.summary("run", *LEP, *merging, "-n", 1000, "-o", "lep.lhe")
        born = self.summary("xsec", *LEP, "accuracy=lo", "integration.precision=0.002")
        self.assert_total(found, born["cross_section_pb"] * (1 + 0.118 / math.pi), 0.0)
        events = (self.folder / "lep.lhe").read_text().split("<event>\n")[1:]
        rows = [[float(w) for w in re.findall(r"<wgt[^>]*>\s*(\S+?)\s*<", e)] for e in events]
        nominal = sum(float(event.split()[2]) for event in events)
        self.assertAlmostEqual(nominal / 1000 / found["cross_section_pb"], 1.0, delta=0.06)
        for k in (-2, -1):
            self.assertAlmostEqual(sum(row[k] for row in rows) / nominal, 1.0, delta=0.03)
            self.assertGreater(len({row[k] for row in rows}), 500)

    def test_an_event_depends_on_its_index_alone(self):
        self.check_index_alone([*LEP, "merging={jets: 1, nlo_jets: 0}"], 100)

    def test_an_fxfx_file_is_matched_to_its_born_partons(self):
        """As events without a jet, MC@NLO's are kept if they have none after the shower."""
        self.summary("run", *Z, "-n", 500, "-o", "z.lhe")
        text = self.with_header("z.lhe", HEADER)

        def read(tag, *words, status=0):
            (self.folder / "fxfx.lhe").write_text(text.replace("<event>", tag))
            return self.summary("xsec", "lhe=fxfx.lhe", "merging.jets=1", *words, status=status)

        tag = "<event npLO=' -1 ' npNLO=' 0 '>"
        soft = 0
        for event in text.split("<event>\n")[1:]:
            rows = [row.split() for row in event.splitlines()[1:]]
            partons = [r for r in rows if len(r) == 13 and r[1] == "1" and abs(int(r[0])) != 13]
            soft += all(math.hypot(float(r[6]), float(r[7])) < 20 for r in partons)
        self.assertAlmostEqual(read(tag)["multiplicities"][0]["efficiency"], soft / 500, delta=0.06)
        self.assertIn("has no npNLO", read("<event>", status=2))
        self.assertIn("neither npNLO", read(tag.replace(" 0 ", " 2 "), status=2))
        self.assertIn("ptj of 10", read(tag, "merging.cut=8", status=2))
        self.assertIn("for FxFx", read(tag, "merging.scheme=mlm", status=2))
        self.assertIn("merged by fxfx", read(tag, "merging.scheme=unlops", status=2))

    def test_what_cannot_work_is_refused_with_the_reason(self):
        reasons = {
            ("merging.scheme=ckkw-l",): "merges at leading order",
            ("merging.scheme=nl3", "accuracy=lo"): "needs accuracy: nlo",
            ("merging.nlo_jets=0", "accuracy=lo"): "schemes that merge at NLO",
            ("merging.nlo_jets=3",): "above merging.jets",
            ("merging.nlo_jets=2",): "set loop.provider",
            ("merging.scheme=fxfx",): "needs hadron beams",
            ("matching.scheme=powheg",): "needs mcatnlo",
            ("matching.positive=false",): "of one sign",
            ("shower.model=angular",): "invert the branchings",
            ("jets.y_cut=0.01",): "not safe at NLO",
        }
        self.check_refusals([*LEP, "merging.jets=2"], reasons)


if __name__ == "__main__":
    unittest.main()
