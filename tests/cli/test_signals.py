"""SIGINT and SIGTERM at each stage of a run, and while it waits on a pipe."""

import gzip
import json
import os
import select
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import LEP, SQUALL, Case

PATIENCE = 60  # seconds
ZSTD_FRAME = b"\x28\xb5\x2f\xfd"  # begins the header, each block of events, and the footer
MERGED_FILE = "merging={jets: 1, cut: 5, process: e+ e- > j j}"


def events_in(text):
    """With the closing line, but without the header, whose card differs."""
    return text.partition(b"\nE ")[2]


class Signals(Case):
    def start(self, *words, **options):
        options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, **options}
        run = subprocess.Popen([SQUALL, "run", *words], stderr=subprocess.PIPE, **options)
        self.addCleanup(run.__exit__, None, None, None)
        self.addCleanup(run.kill)
        return run

    def wait_for(self, run, name):
        deadline = time.monotonic() + PATIENCE
        while not Path(name).exists():
            self.assertIsNone(run.poll())
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.005)

    def ending(self, run, number):
        """The summary of a run that has been sent this signal."""
        self.assertEqual(run.wait(PATIENCE), 128 + number)
        return json.loads(run.stdout.read())

    def hard_events(self, count):
        """Writes in.lhe, and returns a beginning of it that stops within the last event."""
        self.run_lep("-n", count, "-o", "in.lhe")
        return Path("in.lhe").read_bytes().rpartition(b"</event>")[0]

    def feed(self, text, *words):
        """A run into a.hepmc and a.yoda whose input has paused after this text."""
        run = self.start(*words, "analyses=spectra", "-oa.hepmc", "-oa.yoda", "--json")
        run.stdin.write(text)
        run.stdin.flush()
        self.wait_for(run, "a.hepmc")
        return run

    def check_shorter_run(self, stopped, *words):
        """Compares what feed's run has left with a run that was asked for as many events."""
        outputs = ["analyses=spectra", "-ob.hepmc", "-ob.yoda", "-n", stopped["events"]]
        whole = Path("in.lhe").read_text()
        planned = json.loads(self.call(SQUALL, "run", *words, *outputs, "--json", input=whole))
        self.assertEqual(stopped["cross_section_pb"], planned["cross_section_pb"])
        self.assertEqual(*(events_in(Path(f"{n}.hepmc").read_bytes()) for n in "ab"))
        self.assertEqual(*(Path(f"{n}.yoda").read_text().count("END YODA") for n in "ab"))
        for name in "a.hepmc", "a.yoda":
            Path(name).unlink()

    def test_while_the_input_pauses(self):
        text = self.hard_events(100)
        packed = gzip.compress(text)[:-8]
        for given, threads, number in (text, "-j1", signal.SIGTERM), (packed, "-j3", signal.SIGINT):
            run = self.feed(given, "lhe=-", threads)
            run.send_signal(number)
            stopped = self.ending(run, number)
            self.assertIn(stopped["events"], (64, 99))
            self.check_shorter_run(stopped, "lhe=-")

    def test_while_the_input_of_merging_pauses(self):
        run = self.feed(self.hard_events(300), "lhe=-", MERGED_FILE, "-j2")
        run.terminate()
        self.check_shorter_run(self.ending(run, signal.SIGTERM), "lhe=-", MERGED_FILE)

    def test_while_a_named_pipe_waits_for_its_writer(self):
        self.hard_events(70)
        os.mkfifo("pipe")
        run = self.feed(b"", "lhe=[in.lhe, pipe]", "-j1")
        run.terminate()
        self.check_shorter_run(self.ending(run, signal.SIGTERM), "lhe=in.lhe")

    def test_that_also_ends_the_writer_of_the_input(self):
        run = self.feed(self.hard_events(100), "lhe=-", "-j1")
        run.send_signal(signal.SIGINT)
        run.stdin.close()
        self.check_shorter_run(self.ending(run, signal.SIGINT), "lhe=-")

    def test_during_start_up_the_old_files_are_spared(self):
        def as_in_the_background():
            signal.signal(signal.SIGINT, signal.SIG_IGN)

        olds = [Path("old.hepmc"), Path("old.yoda")]
        for old in olds:
            old.write_text("precious")
        os.mkfifo("pipe")
        for number in signal.SIGINT, signal.SIGTERM:
            outputs = [f"-o{old}" for old in olds]
            run = self.start("lhe=pipe", *outputs, preexec_fn=as_in_the_background)
            with open("pipe", "wb"):  # returns once the run has opened it
                run.send_signal(number)
                self.assertEqual(run.wait(PATIENCE), -number)
            self.assertEqual([old.read_text() for old in olds], ["precious"] * 2)

    def test_while_the_reader_of_the_output_pauses(self):
        patient, hasty = runs = [
            self.start(*LEP, "-n1e12", "-j1", "-o-", f"-o{n}.yoda", bufsize=0) for n in "ab"
        ]
        for run in runs:
            run.stdout.read(1)
            run.terminate()
        for run in runs:
            self.assertTrue(select.select([run.stderr], [], [], PATIENCE)[0])
            self.assertIn(b"a second signal", run.stderr.readline())
        hasty.terminate()
        self.assertEqual(hasty.wait(PATIENCE), -signal.SIGTERM)
        self.assertTrue(patient.communicate(timeout=PATIENCE)[0].endswith(b"END_EVENT_LISTING\n"))
        self.assertEqual(
            (patient.returncode, Path("a.yoda").exists()), (128 + signal.SIGTERM, True)
        )

    def test_with_merging_les_houches_and_zstd_files_are_complete(self):
        card = [*LEP, "merging={jets: 1, cut: 5}", "-j2"]
        endings = ["lhe", "lhe.zst", "hepmc.zst"]
        run = self.start(*card, "-n1e12", "--json", *(f"-oa.{end}" for end in endings))
        self.wait_for(run, "a.hepmc.zst")
        run.terminate()
        stopped = self.ending(run, signal.SIGTERM)
        planned = self.summary("run", *card, "-n", stopped["events"], "-ob.lhe", "-ob.hepmc.zst")
        self.assertEqual(stopped["cross_section_pb"], planned["cross_section_pb"])
        self.assertEqual(*(Path(f"{n}.lhe").read_text().partition("<init>")[2] for n in "ab"))
        self.assertEqual(*(Path(f"{n}.hepmc.zst").read_bytes().split(ZSTD_FRAME)[2:] for n in "ab"))
        for name in "a.lhe", "a.lhe.zst":
            again = self.summary("run", f"lhe={name}", "-oc.lhe")
            self.assertEqual(again["events"], stopped["events"])


if __name__ == "__main__":
    unittest.main()
