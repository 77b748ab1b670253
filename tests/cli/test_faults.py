"""Signals, failing disks and pipes, and input beyond the limits of docs/limits.md."""

import gzip
import json
import os
import re
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import LEP, SQUALL, Case


class Faults(Case):
    def start(self, *words):
        """Returns once the first of the run's events are in a.hepmc.gz."""
        command = [SQUALL, "run", *LEP, "-n1e12", "-j1", "-o", "a.hepmc.gz", *words]
        run = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        while run.poll() is None and not Path("a.hepmc.gz").exists():
            time.sleep(0.005)
        return run

    def test_a_signal_leaves_the_files_of_a_shorter_run(self):
        for number in signal.SIGINT, signal.SIGTERM:
            card = ["filter={hadrons: 'pt(Lambda) > 2', trials: 100}", "analyses=spectra"]
            with self.start(*card, "-o", "a.yoda", "--json") as run:
                run.send_signal(number)
                stopped = json.loads(run.communicate()[0])
            self.assertEqual(run.returncode, 128 + number)
            outputs = ["-o", "b.hepmc", "-o", "b.yoda", "--json"]
            planned = json.loads(self.run_lep(*card, "-n", stopped["events"], *outputs))
            self.assertEqual(stopped["cross_section_pb"], planned["cross_section_pb"])
            events = gzip.decompress(Path("a.hepmc.gz").read_bytes()).partition(b"\nE ")[2]
            self.assertEqual(events, Path("b.hepmc").read_bytes().partition(b"\nE ")[2])
            texts = [re.sub("Card:.*", "", Path(f"{n}.yoda").read_text()) for n in "ab"]
            self.assertEqual(*texts)
            Path("a.hepmc.gz").unlink()

    def test_a_full_disk_or_a_closed_pipe_is_an_error(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

        for name in "a.hepmc", "a.lhe", "a.hepmc.gz", "a.yoda", "a.html":
            self.assertIn(name, self.run_lep("-n70", "-o", name, status=1, preexec_fn=limit))
        for words in ["run", *LEP, "-n1e12", "-o", "-"], ["settings"]:
            reading, writing = os.pipe()
            os.close(reading)
            done = subprocess.run([SQUALL, *words], stdout=writing, stderr=subprocess.DEVNULL)
            os.close(writing)
            self.assertEqual(done.returncode, 1 if words[0] == "run" else -signal.SIGPIPE)

    def test_a_killed_run_or_a_damaged_cache_does_not_spoil_the_next(self):
        def events():
            return self.run_lep("integration.cache=kept", "-n2", "-o", "-")

        expected = events()
        (entry,) = Path("kept").iterdir()
        whole = entry.read_bytes()
        for damaged in b"", whole[:-9], whole[:40] + bytes([whole[40] ^ 1]) + whole[41:]:
            entry.write_bytes(damaged)
            self.assertEqual((events(), entry.read_bytes()), (expected, whole))
        entry.rename(f"{entry}.draft1")  # as if killed while it wrote the cache
        with self.start("integration.cache=kept") as run:
            run.kill()
        self.run_lep("integration.cache=kept", "-n2", "-o", "a.hepmc.gz")
        self.assertEqual(gzip.decompress(Path("a.hepmc.gz").read_bytes()).decode(), expected)

    def test_a_card_that_fails_late_spares_the_old_files(self):
        olds = [Path(name) for name in ("old.hepmc", "old.lhe", "old.yoda")]
        for old in olds:
            old.write_text("precious")
        outputs = [word for old in olds for word in ("-o", old)]
        for words, status in [
            ([*LEP, "filter={hard: pt(j) > 99, patience: 100, trials: 100}"], 2),
            (["beams=e+ e-", "energy=91", "process=external"], 2),
            ([*LEP, "-o", "missing/a.hepmc"], 1),
            (["beams=p p", "energy=20", "process=elastic"], 1),  # has no Les Houches event
        ]:
            self.call(SQUALL, "run", *words, *outputs, status=status)
            self.assertEqual([old.read_text() for old in olds], ["precious"] * 3)

    def test_a_redirection_does_not_hide_that_an_output_is_an_input(self):
        self.run_lep("-n3", "-o", "a.lhe")
        whole = Path("a.lhe").read_bytes()
        Path("b.lhe").write_bytes(whole)
        for words, message in [
            ("lhe=- -o a.lhe < a.lhe", "both the input and an output"),
            ("lhe=/dev/stdin -o a.lhe < a.lhe", "both the input and an output"),
            ("lhe=a.lhe -o - >> a.lhe", "both the input and an output"),
            ("lhe=- -o - < a.lhe >> a.lhe", "both the input and an output"),
            ("lhe=b.lhe slha=a.lhe -o a.lhe", "both the input and an output"),
            ("lhe=b.lhe -o - -o a.lhe >> a.lhe", "given twice"),
        ]:
            self.assertIn(message, self.call("sh", "-c", f'"$0" run {words}', SQUALL, status=2))
            self.assertEqual(Path("a.lhe").read_bytes(), whole)

    def test_a_run_whose_events_all_fail_names_the_cause_and_spares_the_old_files(self):
        card = ["beams=p p", "energy=10", "process=p p > b b~", "model.massive=[b]", "-j1"]
        olds = [Path("old.hepmc"), Path("old.yoda")]
        for old in olds:
            old.write_text("precious")
        outputs = [f"-o{old}" for old in olds]
        for events, message in (1, "event 0, the only"), (3, "first 3 "), ("1e9", "none of the"):
            messages = self.call(SQUALL, "run", *card, "-n", events, *outputs, status=1, timeout=60)
            self.assertRegex(messages, f"{message}.*remnants: too little energy")
            self.assertEqual([old.read_text() for old in olds], ["precious"] * 2)

    def test_an_input_that_is_too_short_does_not_pass_in_silence(self):
        self.run_lep("-n5", "-o", "a.lhe")
        Path("old.hepmc").write_text("precious")
        words = ["run", "lhe=a.lhe", "-o", "old.hepmc", "--first"]
        for first in 5, 500:
            messages = self.call(SQUALL, *words, first, status=2)
            self.assertIn(f"the input ends before event {first}", messages)
            self.assertEqual(Path("old.hepmc").read_text(), "precious")
        self.assertIn("ended after 2 of the 3 events", self.squall(*words, 3, "-n3").stderr)
        self.assertNotIn("warning", self.squall(*words, 3, "-n2").stderr)

    def test_bad_input_to_the_other_commands_spares_the_old_files(self):
        Path("bad.yoda").write_text("BEGIN YODA_HISTO1D_V2 /A/h\n---\n")
        for name, words in [
            ("old.yoda", ["merge", "bad.yoda"]),
            ("old.html", ["plot", "bad.yoda"]),
            ("old.svg", ["show", *LEP, "energy=1", "--event=0"]),
        ]:
            Path(name).write_text("precious")
            self.call(SQUALL, *words, "-o", name, status=2)
            self.assertEqual(Path(name).read_text(), "precious")

    def test_a_signal_leaves_whole_hdf5_files(self):
        if subprocess.run([SQUALL, "run", *LEP, "-n0", "-oa.h5"], capture_output=True).returncode:
            self.skipTest("HDF5 is not installed")
        with self.start("-o", "a.lheh5", "--json") as run:
            run.terminate()
            stopped = json.loads(run.communicate()[0])
        words = ["lhe=a.lheh5", "--first", stopped["events"] - 1, "--json"]
        self.assertEqual(json.loads(self.call(SQUALL, "run", *words))["events"], 1)

    def test_a_full_disk_under_standard_output_is_an_error(self):
        for words in ["xsec", *LEP], ["show", *LEP, "--event=0"], ["run", *LEP, "-n1", "-o-"]:
            with open("/dev/full", "w") as full:
                done = subprocess.run([SQUALL, *words], stdout=full, stderr=subprocess.PIPE)
            self.assertEqual(done.returncode, 1)
            self.assertIn(b"standard output: No space left", done.stderr)

    def test_a_cache_on_a_full_disk_is_a_warning_and_leaves_nothing(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))

        words = [SQUALL, "xsec", *LEP, "integration.cache=kept"]
        done = subprocess.run(words, capture_output=True, text=True, preexec_fn=limit)
        self.assertEqual((done.returncode, os.listdir("kept")), (0, []))
        self.assertIn("warning", done.stderr)
        self.assertEqual(done.stdout, self.call(*words))


class Limits(Case):
    def refusal(self, *words, **options):
        return self.call(SQUALL, *words, status=2, timeout=30, **options)

    def test_too_many_threads_for_the_address_space(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

        if subprocess.run([SQUALL, "--version"], capture_output=True, preexec_fn=limit).returncode:
            self.skipTest("a sanitizer needs more address space")
        self.run_lep("-n1", "-j1", preexec_fn=limit)
        self.assertIn("fewer (-j)", self.run_lep("-n1", "-j256", status=1, preexec_fn=limit))

    def test_an_alias_bomb(self):
        lines = [f"k{i}: &k{i} [{f'*k{i - 1}, ' * 9}]" for i in range(1, 30)]
        Path("bomb.yaml").write_text("\n".join(["cuts: &k0 [a]", *lines]))
        self.assertIn(
            "bomb.yaml:2: a card may not use YAML alias", self.refusal("run", "bomb.yaml")
        )

    def test_a_gzip_bomb(self):
        blanks = gzip.compress(b" " * (1 << 20)) * 4000
        Path("bomb.yoda.gz").write_bytes(blanks)
        Path("bomb.lhe.gz").write_bytes(gzip.compress(b"<LesHouchesEvents>") + blanks)
        for words, message in [
            (["merge", "bomb.yoda.gz", "-o", "a.yoda"], "over 200 times its size"),
            (["run", *LEP, "analyses=bomb.yoda.gz"], "over 200 times its size"),
            (["run", "lhe=bomb.lhe.gz"], "more than 32 MB"),
        ]:
            self.assertIn(message, self.refusal(*words))

    def test_an_endless_line(self):
        self.run_lep("-n1", "-o", "a.lhe")
        for words, message in [
            (["run", "/dev/stdin"], "over 1 MB"),
            (["run", "lhe=-"], "more than 1 MB"),
            (["run", "lhe=a.lhe", "slha=/dev/stdin"], "up to 32 MB"),
            (["me", "process=u u~ > g g"], "line 1 is too long"),
        ]:
            endless = ["tr", "\\0", "1"]
            with (
                open("/dev/zero") as zeros,
                subprocess.Popen(endless, stdin=zeros, stdout=subprocess.PIPE) as source,
            ):
                self.assertIn(message, self.refusal(*words, stdin=source.stdout))

    def test_too_much_or_too_deep(self):
        Path("long.cmnd").write_text("Beams:eCM = 13000\n" * 10001)
        self.assertIn("over 9999 commands", self.refusal("run", "long.cmnd"))
        for setting, message in [
            ("cuts=" + "(" * 9999, "nested too deeply"),
            ("cuts=" + "2^" * 9999, "nested too deeply"),
            ("cuts=" + "pt(j1) + " * 999 + "1 > 0", "too long"),
            ("filter.hadrons=" + "(" * 500 + "1 > 0", "nested too deeply"),
            ("filter.hadrons=m(" + "track, " * 9 + "track) > 1", "too many combinations"),
            ("histograms={x: HT, bins: [1e9, 0, 1]}", "1 to 10000 of them"),
            ("process=e+ e- >" + " j" * 28, "more than 10 final particles"),
            ("process=e+ e- >" + " j" * 10, "too many for a process of this size"),
            ("process=e+ e- > z h" + ", (h > h h" * 999, "more than 10 final particles"),
        ]:
            self.assertIn(message, self.refusal("run", *LEP, setting))


if __name__ == "__main__":
    unittest.main()
