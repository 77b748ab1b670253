"""A test case that runs the command, which SQUALL names, in an empty folder."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SQUALL = Path(os.environ["SQUALL"])
BUILD = SQUALL.parent
LEP = [ROOT / "examples/lep.yaml", "integration.precision=0.02"]


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        os.chdir(self.folder)
        os.environ["XDG_CACHE_HOME"] = folder.name

    def call(self, *words, status=0, **options):
        done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr if status else done.stdout

    def run_lep(self, *words, **options):
        return self.call(SQUALL, "run", *LEP, *words, **options)
