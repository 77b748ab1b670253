"""Reports and pictures, in a real browser where layout matters. The program is in SQUALL."""

import html
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from xml.etree import ElementTree

from harness import EXAMPLES, Case

TEXT = '</svg></pre><script>document.title="ran"</script> & <b>bold</b>'
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--allow-file-access-from-files",
    *(["--no-sandbox"] if os.geteuid() == 0 else []),
]
# Lays the report out at two widths, and writes down what the browser has made of it.
PROBE = """<!DOCTYPE html><meta charset="utf-8">
<iframe src="report.html" width="1400" height="900"></iframe>
<iframe src="report.html" width="360" height="700"></iframe><pre></pre>
<script>onload = () => document.querySelector("pre").textContent = JSON.stringify(
  [...document.querySelectorAll("iframe")].map(frame => {
    const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
    const box = element => element.getBoundingClientRect();
    const inside = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 &&
                             a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
    return {
      title: page.title, text: page.body.textContent,
      overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
      columns: new Set(all("svg").map(plot => box(plot).left)).size,
      narrowest: Math.min(...all("svg").map(plot => box(plot).width)),
      cut: all("svg text").filter(text => !inside(box(text), box(text.closest("svg"))))
                          .map(text => text.textContent),
      drawn: ["svg", ".main .run", ".ratio .run", ".main .band", ".data circle"].map(
        query => all(query).filter(element => box(element).width > 0).length),
      foreign: all("b, img, [src]").length + all("script").length - 1,
      saves: all("button").every(button => button.onclick)}}))</script>"""


def scatter(path, rows):
    return f"BEGIN YODA_SCATTER2D_V2 {path}\n---\n{rows}\nEND YODA_SCATTER2D_V2\n"


class Report(Case):
    def browse(self):
        browser = os.environ.get("CHROMIUM") or shutil.which("chromium")
        self.assertTrue(browser, "this needs chromium; 'make dependencies' installs it")
        probe = self.folder / "probe.html"
        probe.write_text(PROBE)
        profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.addCleanup(profile.cleanup)
        command = [browser, *FLAGS, f"--user-data-dir={profile.name}", "--dump-dom", probe.as_uri()]
        page = subprocess.run(command, capture_output=True, text=True, timeout=300).stdout
        return json.loads(html.unescape(re.search(r"<pre>(.+?)</pre>", page, re.S)[1]))

    def test_a_browser_shows_runs_bands_and_data_at_any_width(self):
        own = {"name": "m", "x": "m(l, l)", "edges": [66, 91, 116], "title": TEXT, "y_label": TEXT}
        words = [EXAMPLES / "z.yaml", "integration.precision=0.05", "underlying_event.model=none"]
        words += ["analyses=z-boson", f"histograms={json.dumps([own])}", "-n", 150]
        self.squall("run", *words, "weights.scales=3-point", "-o", "a.yoda")
        self.squall("run", *words, "-s", 2, "-o", "b.yoda")
        data = scatter("/user/m", "78.5 12.5 12.5 30 3 3\n103.5 12.5 12.5 35 3 3")
        (self.folder / "data.yoda").write_text(data)
        inputs = ["a.yoda", f"b.yoda:Title={TEXT}", "--data", "data.yoda"]
        self.squall("plot", *inputs, "--title", TEXT, "-o", "report.html")
        wide, narrow = self.browse()
        self.assertEqual((wide["columns"], narrow["columns"]), (3, 1))
        for view in wide, narrow:
            self.assertEqual(view["title"], TEXT)
            self.assertEqual((view["overflow"], view["foreign"], view["cut"]), (0, 0, []))
            self.assertGreater(view["narrowest"], 300)
            self.assertEqual(view["drawn"], [7, 14, 14, 7, 2])
            self.assertTrue(view["saves"])
            for words in "p p > mu+ mu-", "Cross section", "χ2/n", TEXT:
                self.assertIn(words, view["text"])

    def test_chi2_takes_the_errors_that_face_each_other(self):
        """(3 / 5)^2 + (26 / 13)^2 for two bins; the third has other edges."""
        run = scatter("/A/h", "1 1 1 13 3 9\n3 1 1 24 9 5\n5 1 1 1 1 1")
        data = scatter("/REF/A/h", "1 1 1 10 7 4\n3 1 1 50 12 7\n6 2 2 9 1 1")
        (self.folder / "a.yoda").write_text(run + data)
        self.squall("plot", "a.yoda", "-o", "report.html")
        self.assertIn("= 2.18<", (self.folder / "report.html").read_text())

    def test_a_run_writes_its_own_report(self):
        self.squall("run", EXAMPLES / "lep.yaml", "-n", 50, "-o", "report.html")
        page = (self.folder / "report.html").read_text()
        plots = [ElementTree.fromstring(plot) for plot in re.findall(r"<svg.*?</svg>", page, re.S)]
        self.assertIn("/event-shapes/thrust", [plot.get("aria-label") for plot in plots])
        self.assertNotRegex(page, r"\bnan\b|\binf\b")

    def test_bad_input_leaves_no_page(self):
        for words, fault in [
            (["none.yoda"], "none.yoda"),
            ([EXAMPLES / "lep.yaml"], "not a YODA file"),
            ([], "needs a YODA file"),
        ]:
            self.assertIn(fault, self.squall("plot", *words, "-o", "a.html", status=2).stderr)
        self.assertFalse((self.folder / "a.html").exists())

    def test_a_picture_has_the_stages_of_its_event(self):
        rough = "integration.precision=0.05"
        for words, present, absent in [
            ([EXAMPLES / "ttbar.yaml", rough], {"Initial-state shower", "Decays"}, set()),
            ([EXAMPLES / "lep.yaml"], {"Hard process", "Hadronization"}, {"Beam remnants"}),
            ([EXAMPLES / "minbias.yaml", "process=elastic"], set(), {"Hadronization"}),
        ]:
            self.squall("show", *words, "--event", 3, "-o", "event.svg")
            picture = (self.folder / "event.svg").read_text()
            texts = set(ElementTree.fromstring(picture).itertext())
            self.assertEqual((present - texts, absent & texts), (set(), set()))
            self.assertNotRegex(picture, r"\bnan\b|\binf\b")


if __name__ == "__main__":
    unittest.main()
