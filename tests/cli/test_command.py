"""The command as a user meets it. The path of the program is in SQUALL."""

import json
import os
import signal
import subprocess
import time
import unittest

from harness import EXAMPLES, ROOT, SQUALL, Case

LEP = EXAMPLES / "lep.yaml"


class Command(Case):
    def test_every_example_gives_checked_events(self):
        for card in sorted(EXAMPLES.glob("*.yaml")):
            with self.subTest(card.name):
                rough = (
                    []
                    if "\nprocess: p p >" not in card.read_text()
                    else ["integration.precision=0.05"]
                )
                summary = self.summary("run", card, "-n", 50, "check=true", *rough)
                self.assertEqual((summary["events"], summary["failed_events"]), (50, 0))

    def test_the_summary_has_the_physics_of_the_z_peak(self):
        summary = self.summary("run", LEP, "-n", 5000)
        self.assertAlmostEqual(summary["cross_section_pb"], 40375, delta=400)  # from Sherpa
        self.assertAlmostEqual(summary["mean_charged"], 20.8, delta=0.03 * 20.8)  # from LEP
        self.assertEqual(summary["negative_weight_fraction"], 0)
        self.assertLessEqual(
            {"cross_section_error_pb", "init_s", "events_per_s", "mean_final"}, set(summary)
        )
        self.assertEqual(self.summary("xsec", LEP)["cross_section_pb"], summary["cross_section_pb"])

    def test_overrides_need_no_card_and_beat_the_card_in_any_order(self):
        alone = self.summary("xsec", "beams=e+ e-", "energy=200", "process=e+ e- > j j")
        before = self.summary("xsec", "energy=200", LEP)
        self.assertEqual(alone["cross_section_pb"], before["cross_section_pb"])

    def test_standard_output_holds_only_events(self):
        lines = self.squall("run", LEP, "-n3", "-o", "-").stdout.split()
        self.assertEqual(
            (lines[0], lines[-1]), ("HepMC::Version", "HepMC::Asciiv3-END_EVENT_LISTING")
        )

    def test_mistakes_exit_with_2_and_spare_the_output(self):
        (self.folder / "old.hepmc").write_text("precious")
        (self.folder / "card.yaml").write_text("beams: p p\nenergy: 13000\nproces: p p > t t~\n")
        for words, message in [
            (["card.yaml"], "card.yaml:3: unknown setting 'proces'; did you mean 'process'?"),
            (["missing.yaml"], "missing.yaml"),
            ([LEP, "energy=-5"], "energy"),
            ([LEP, "pdf=MSTW2008lo"], "lepton beams"),
            ([LEP, "lhe=x.lhe"], "no effect with `lhe`"),
            ([LEP, "-j", "0"], "-j takes"),
            ([LEP, "--frist", "1"], "--frist"),
            ([LEP, "beams=e+", "e-"], "quote a value"),
            ([LEP, "-o", "new.root"], ".hepmc"),
            ([LEP, "-o", "old.hepmc"], "twice"),
        ]:
            with self.subTest(message):
                self.assertIn(
                    message, self.squall("run", *words, "-o", "old.hepmc", status=2).stderr
                )
        self.assertEqual((self.folder / "old.hepmc").read_text(), "precious")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk_exits_with_1(self):
        (self.folder / "full.hepmc").symlink_to("/dev/full")
        self.assertIn("full.hepmc", self.squall("run", LEP, "-o", "full.hepmc", status=1).stderr)

    def test_a_signal_that_comes_twice_is_one_interruption(self):
        command = [SQUALL, "run", LEP, "-n", "1e12", "-o", "-"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
            run.stdout.read(100000)  # the run has begun, and now waits for the pipe
            for _ in range(2):
                run.send_signal(signal.SIGINT)
                time.sleep(0.02)
            text = run.stdout.read()
        self.assertEqual(run.returncode, 128 + signal.SIGINT)
        self.assertTrue(text.rstrip().endswith(b"END_EVENT_LISTING"))

    def test_hard_events_from_standard_input(self):
        self.squall("run", LEP, "-n", 3, "-o", "hard.lhe")
        done = self.squall("run", "lhe=-", "--json", input=(self.folder / "hard.lhe").read_text())
        self.assertEqual(json.loads(done.stdout)["events"], 3)

    def test_one_new_file_under_two_names_is_refused(self):
        done = self.squall("run", LEP, "-o", "a.hepmc", "-o", "./a.hepmc", status=2)
        self.assertIn("twice", done.stderr)

    def test_an_interrupted_run_completes_its_file(self):
        path = self.folder / "events.hepmc"
        command = [SQUALL, "run", LEP, "-n", "1e12", "-o", path, "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
            while run.poll() is None and not (path.exists() and path.stat().st_size > 100000):
                time.sleep(0.01)
            run.send_signal(signal.SIGTERM)
            summary = json.loads(run.communicate()[0])
        self.assertEqual(run.returncode, 128 + signal.SIGTERM)
        text = path.read_text()
        self.assertEqual(text.count("\nE "), summary["events"])
        self.assertTrue(text.rstrip().endswith("END_EVENT_LISTING"))

    def test_show_lists_an_event_that_balances(self):
        last = self.squall("show", LEP, "--event", 12).stdout.splitlines()[-1]
        self.assertEqual([abs(float(word)) for word in last.split()[-4:]], [0, 0, 0, 91.2])

    def test_me_gives_madgraphs_values_and_names_a_bad_line(self):
        reference = json.loads((ROOT / "validation/reference/tree_me.json").read_text())
        for case in reference["processes"]:
            words = [f"{key}={value}" for key, value in case["settings"].items()]
            lines = [" ".join(map(repr, sum(p["momenta"], []))) for p in case["points"]]
            values = self.squall("me", *words, input="\r\n\n".join(lines * 40)).stdout.split()
            for value, point in zip(values, case["points"] * 40, strict=True):
                self.assertAlmostEqual(float(value) / point["me2"], 1, delta=1e-8, msg=words)
        for bad in ("1 2 3", lines[0].replace("1", "2")):
            done = self.squall("me", *words, input=f"{lines[0]}\n{bad}\n", status=2)
            self.assertEqual((len(done.stdout.split()), "line 2" in done.stderr), (1, True))

    def test_settings_are_searched(self):
        self.assertIn(
            "model.mass.t: 173  (number from 10 to 10000 GeV)",
            self.squall("settings", "top").stdout,
        )
        self.assertIn("'energy'", self.squall("settings", "enrgy", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
