"""Writes what the manual takes from the program.

Usage: draw_manual.py settings | tutorial | showers | scores
The last two take their plots from the pages of `make validate ONLY='shower_models score'`.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / os.environ.get("BUILD", "build")
PLOT_WIDTH, PLOT_HEIGHT = 480, 430
TUTORIAL_PLOTS = {
    "showers": ("showers.html", "/event-shapes/thrust", "/event-shapes/multiplicity"),
    "merging": ("jets.html", "/z-jets/n_inclusive", "/z-jets/lead_pt"),
    "underlying": ("activity.html", "/minimum-bias/multiplicity", "/underlying-event/transverse_n"),
    "hadronization": (
        "hadrons.html",
        "/identified-particles/kaon_x_p",
        "/identified-particles/proton_x_p",
    ),
}
SHOWER_PLOTS = [
    ("lep", "/ALEPH_1996_I428072/d03-x01-y01"),
    ("z", "/ATLAS_2019_I1768911/d27-x01-y01"),
]
SCORE_PLOTS = [("z", "/ATLAS_2019_I1768911/d27-x01-y01"), ("z", "/ATLAS_2017_I1514251/d05-x01-y01")]


def plot_of(page: Path, path: str) -> str:
    found = re.search(rf'<svg [^>]*aria-label="{path}">.*?</svg>', page.read_text(), re.DOTALL)
    if not found:
        sys.exit(f"{page} has no plot {path}")
    return found[0]


def write_row(name: str, plots: list[str]) -> None:
    size = f'width="{PLOT_WIDTH * len(plots)}" height="{PLOT_HEIGHT}"'
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" {size}><rect {size} fill="#fff"/>']
    for i, plot in enumerate(plots):
        place = f'x="{i * PLOT_WIDTH}" width="{PLOT_WIDTH}" height="{PLOT_HEIGHT}"'
        parts.append(plot.replace("<svg ", f"<svg {place} ", 1))
    (ROOT / f"docs/images/{name}.svg").write_text("\n".join([*parts, "</svg>\n"]))


def commands_of(page: Path) -> list[str]:
    blocks = re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL)
    return [line for block in blocks for line in block.replace("\\\n", " ").splitlines()]


def draw_tutorial() -> None:
    environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "examples").symlink_to(ROOT / "examples")
        for command in commands_of(ROOT / "docs/tutorial.md"):
            subprocess.run(command, shell=True, check=True, cwd=folder, env=environment)
        for name, (page, *paths) in TUTORIAL_PLOTS.items():
            write_row(f"tutorial-{name}", [plot_of(Path(folder) / page, path) for path in paths])


def draw_results(name: str, program: str, plots: list[tuple[str, str]]) -> None:
    pages = BUILD / "results" / program
    write_row(name, [plot_of(pages / f"{page}.html", path) for page, path in plots])


def settings_page(program: str | Path) -> str:
    text = subprocess.run([program, "settings"], capture_output=True, text=True, check=True).stdout
    head = "# Settings\n\nWhat `squall settings` prints: each key, its default and its range."
    rules = (
        "- Where the default is `auto`, writing `auto` is the same as leaving the key out.\n"
        "  So is `[]` for a list, except that it also empties the list of a tune.\n"
        "- Parameters of a stage that the run lacks are refused or bring a warning.\n"
        '  A value that says "off", such as `weights.scales: none`, is accepted.'
    )
    return f"{head} `make manual` renews this page.\n\n{rules}\n\n```\n{text}```\n"


def write_settings() -> None:
    (ROOT / "docs/settings.md").write_text(settings_page(BUILD / "squall"))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["settings"]:
            write_settings()
        case ["tutorial"]:
            draw_tutorial()
        case ["showers"]:
            draw_results("showers", "shower_models", SHOWER_PLOTS)
        case ["scores"]:
            draw_results("scores", "score", SCORE_PLOTS)
        case _:
            sys.exit(__doc__)
