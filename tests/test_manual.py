"""The manual is true: its commands run, and its links lead somewhere. The program is in SQUALL."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.dont_write_bytecode = True
sys.path.append(str(ROOT / "scripts"))
from draw_manual import commands_of, settings_page  # noqa: E402

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def shortened(command):
    """With few events and a rough integral."""
    command = re.sub(r"-n \d+", "-n 10", command.split(" # ")[0])
    integrates = re.search(r"squall (run|xsec|show) (?!\S*minbias|lhe=)", command)
    return command + " integration.precision=0.05" * bool(integrates)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


class Manual(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder, program = Path(folder.name), Path(os.environ["SQUALL"])
        (self.folder / "examples").symlink_to(ROOT / "examples")
        (self.folder / "build").symlink_to(program.parent)
        path = f"{program.parent}:{os.environ['PATH']}"
        self.environment = {**os.environ, "PATH": path, "XDG_CACHE_HOME": folder.name}

    def run_commands(self, page, least):
        commands = [line for line in commands_of(page) if re.match("(build/)?squall ", line)]
        self.assertGreaterEqual(len(commands), least)
        for command in map(shortened, commands):
            done = subprocess.run(
                command, shell=True, cwd=self.folder, env=self.environment, capture_output=True
            )
            self.assertEqual(done.returncode, 0, f"{command}\n{done.stderr.decode()}")

    def test_the_tutorial(self):
        self.run_commands(ROOT / "docs/tutorial.md", 15)

    def test_the_readme(self):
        card = re.search(r"```yaml\n# (\S+)\n(.*?)```", PAGES[0].read_text(), re.DOTALL)
        (self.folder / card[1]).write_text(card[2])
        self.run_commands(PAGES[0], 4)

    def test_the_page_of_settings_is_current(self):
        page = (ROOT / "docs/settings.md").read_text()
        self.assertTrue(page == settings_page(os.environ["SQUALL"]), "run `make manual`")

    def test_links(self):
        for page in PAGES:
            for link in re.findall(r"\]\(((?!https?:)[^)\s]+)\)", page.read_text()):
                name, _, anchor = link.partition("#")
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {link}")
                self.assertTrue(not anchor or anchor in anchors(target), f"{page.name}: {link}")


if __name__ == "__main__":
    unittest.main()
