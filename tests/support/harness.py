"""Test cases that run the command, which SQUALL names, in an empty folder with its own cache."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
SQUALL = Path(os.environ["SQUALL"])
BUILD = SQUALL.parent
LEP = [EXAMPLES / "lep.yaml", "integration.precision=0.02"]


def enter_empty_folder(add_cleanup):
    folder = tempfile.TemporaryDirectory()
    add_cleanup(folder.cleanup)
    add_cleanup(os.chdir, os.getcwd())
    os.chdir(folder.name)
    os.environ["XDG_CACHE_HOME"] = folder.name
    return Path(folder.name)


def capture(*words, text=True, **options):
    """Runs a program, whose standard input is empty unless an option gives one."""
    if "stdin" not in options:
        options.setdefault("input", "" if text else b"")
    return subprocess.run(list(map(str, words)), capture_output=True, text=text, **options)


class Case(unittest.TestCase):
    """Each test has a folder of its own."""

    def setUp(self):
        self.folder = enter_empty_folder(self.addCleanup)

    def execute(self, *words, status=0, **options):
        """The finished process, which must have ended with this status."""
        done = capture(*words, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def call(self, *words, status=0, **options):
        """A program's output, or its messages if it is to fail."""
        done = self.execute(*words, status=status, **options)
        return done.stderr if status else done.stdout

    def squall(self, *words, **options):
        return self.execute(SQUALL, *words, **options)

    def summary(self, *words, status=0):
        """The command's JSON, or its messages if it is to fail."""
        text = self.call(SQUALL, *words, "--json", status=status)
        return text if status else json.loads(text)

    def run_lep(self, *words, **options):
        return self.call(SQUALL, "run", *LEP, *words, **options)


class SharedFolderCase(Case):
    """The tests of a class share a folder, and so a cache."""

    @classmethod
    def setUpClass(cls):
        cls.folder = enter_empty_folder(cls.addClassCleanup)

    def setUp(self):
        pass
