"""Files through the command: repeating a run, HDF5, and input that is odd, damaged or too large."""

import gzip
import os
import resource
import signal
import unittest

from harness import SQUALL, Case, capture

LEP = ["beams=e+ e-", "energy=91.2", "process=e+ e- > j j", "integration.precision=0.05"]
HDF5 = ["lheh5", "lheh5.gz", "h5.zst"]


class Files(Case):
    def generate(self, *words, status=0, environment=None, **options):
        """The bytes that a run prints, and its messages."""
        options |= {"env": os.environ | (environment or {}), "text": False, "timeout": 60}
        done = capture(SQUALL, "run", "-j", "1", *words, **options)
        if b"needs the HDF5 library" in done.stderr and not environment:
            self.skipTest("HDF5 is not installed")
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout, done.stderr.decode()

    def check_repeats(self, endings):
        outputs = [f"-oa.{ending}" for ending in endings]
        cut = "cuts=['m(all) > 5', 'm(all) < 100']"
        events, _ = self.generate(*LEP, cut, "-n3", "-s9", "--first", "4", "-o-", *outputs)
        for ending in endings:
            again, messages = self.generate(f"a.{ending}", "-o-", f"-ob.{ending}")
            self.assertEqual(again, events)
            self.assertNotIn("warning", messages)
            first, second = (self.folder / f"{name}.{ending}" for name in "ab")
            self.assertEqual(first.read_bytes(), second.read_bytes(), ending)

    def test_a_run_is_repeated_from_its_file(self):
        self.check_repeats(["hepmc", "hepmc2.zst", "lhe.gz", "yoda.zst", "html.gz"])
        path = self.folder / "a.hepmc"
        path.write_text(path.read_text().replace("# model.mass.t: '173'", "# model.mass.t: '170'"))
        self.assertIn("events may differ: model.mass.t: '170'", self.generate("a.hepmc")[1])
        (self.folder / "other.lhe").write_text("<LesHouchesEvents>")
        self.assertIn("write lhe=other.lhe", self.generate("other.lhe", status=2)[1])

    def test_hdf5_repeats_and_holds_the_events_of_the_text(self):
        self.check_repeats(HDF5)
        self.generate("a.lheh5", "-oa.lhe")
        texts = [
            self.generate(f"lhe=a.{end}", "-oc.lhe") and self.rows() for end in ("lhe", *HDF5[:2])
        ]
        self.assertEqual(len(texts[0]), 3 * (6 + 5 * 13))
        for text in texts[1:]:
            for value, expected in zip(text, texts[0], strict=True):
                self.assertAlmostEqual(value, expected, delta=1e-9 * (1 + abs(expected)))
        path = self.folder / "a.lheh5"
        path.write_bytes(path.read_bytes()[:5000])
        self.assertIn("a.lheh5: it is truncated", self.generate("lhe=a.lheh5", status=2)[1])

    def rows(self):
        body = (self.folder / "c.lhe").read_text().split("</init>")[1]
        return [float(x) for line in body.splitlines() if "<" not in line for x in line.split()]

    def test_hdf5_reports_a_full_disk_and_a_missing_library(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000))

        _, messages = self.generate(*LEP, "-n5", "-oa.h5", status=1, preexec_fn=limit_files)
        self.assertIn("cannot write a.h5: File too large", messages)
        absent = {"SQUALL_HDF5_LIBRARY": "absent.so"}
        _, messages = self.generate(*LEP, "-ob.h5", status=2, environment=absent)
        self.assertIn("b.h5 needs the HDF5 library", messages)

    def test_a_card_as_people_save_it_gives_the_same_events(self):
        (self.folder / "card.yaml").write_bytes(
            b"\xef\xbb\xbf\r\nBeams:\tE+E-\r\n\r\nENERGY: 9.12d-2 TeV \r\nprocess: e+ e->J j\r\n"
        )
        clean, odd = (
            self.generate(*card, LEP[3], "-n2", "-o-")[0] for card in (LEP, ["card.yaml"])
        )
        self.assertEqual(clean.split(b"\nE 0 ")[1], odd.split(b"\nE 0 ")[1])

    def test_damage_keeps_the_events_before_it(self):
        self.generate(*LEP, "-n5", "-oa.lhe")
        lines = (self.folder / "a.lhe").read_text().splitlines()
        row = [i for i, line in enumerate(lines) if line == "<event>"][3] + 2
        with_nan = [*lines[:row], lines[row].replace(" 45.6", " NaN", 1), *lines[row + 1 :]]
        for text, cause in ((lines[: row + 1], "truncated"), (with_nan, "'NaN'")):
            packed = gzip.compress("\r\n".join(text).encode())
            events, messages = self.generate("lhe='-'", "-o-", status=2, input=packed)
            self.assertRegex(messages, f"standard input:{row + 1}: .*{cause}")
            self.assertEqual(events.count(b"\nE "), 3)
            self.assertTrue(events.endswith(b"END_EVENT_LISTING\n"))

    def test_what_is_too_large_is_refused(self):
        bomb = gzip.compress(b"\n" * (1 << 20)) * 4000
        (self.folder / "bomb.hepmc2.gz").write_bytes(bomb)
        self.assertIn("over 200 times its size", self.generate("bomb.hepmc2.gz", status=2)[1])
        self.assertIn("more than 1 MB", self.generate("lhe=bomb.hepmc2.gz", status=2)[1])
        legs = "process=e+ e- >" + 28 * " j"
        self.assertIn("more than 10 final particles", self.generate(*LEP, legs, status=2)[1])


if __name__ == "__main__":
    unittest.main()
