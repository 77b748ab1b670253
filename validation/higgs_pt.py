"""The Higgs boson's pT at fixed order and matched, as in the matching section of arXiv:1411.4085.

MC@NLO joins fixed order above its starting scale. POWHEG lies above it by about the NLO K factor,
and comes back down with damping. The page is results/higgs_pt/higgs.html in the build folder.
"""

import subprocess
from pathlib import Path

from support import SQUALL, Verdicts, results, squall

FOLDER = results("higgs_pt")
CARD = [
    "beams=p p",
    "energy=14000",
    "process=p p > h",
    "accuracy=nlo",
    "decays.resonances=false",
    "integration.cache=none",
    "histograms=[{name: pt, x: pt(h), bins: [25, 0, 500], title: Higgs boson in gluon fusion}]",
]
PARTONS = ["underlying_event.model=none", "hadronization.model=none"]
RUNS = {
    "fixed order": ["matching.scheme=none"],
    "MC@NLO": ["matching.scheme=mcatnlo", *PARTONS],
    "POWHEG": ["matching.scheme=powheg", *PARTONS],
    "POWHEG with h = 60 GeV": ["matching={scheme: powheg, damping: 60}", *PARTONS],
}
TAIL_GEV = 240


def tail(path: Path) -> float:
    """The cross section above TAIL_GEV."""
    text = path.read_text()
    block = text[text.index("/pt\n") :].split("\nEND")[0]
    rows = [line.split() for line in block.splitlines() if line[:1].isdigit()]
    return sum(float(row[2]) for row in rows if float(row[0]) >= TAIL_GEV)


def main() -> None:
    files = {name: FOLDER / f"{i}.yoda" for i, name in enumerate(RUNS)}
    for name, words in RUNS.items():
        squall("run", *CARD, *words, "-n", 200000, "-o", files[name])
    titled = [f"{path}:Title={name}" for name, path in files.items()]
    subprocess.run([SQUALL, "plot", *titled, "-o", FOLDER / "higgs.html"], check=True)

    verdicts = Verdicts()
    ratio = {name: tail(path) / tail(files["fixed order"]) for name, path in files.items()}
    for name, low, high in (
        ("MC@NLO", 0.85, 1.2),
        ("POWHEG", 1.5, 3.0),
        ("POWHEG with h = 60 GeV", 0.85, 1.25),
    ):
        text = f"{name} is {ratio[name]:.2f} times fixed order above {TAIL_GEV} GeV"
        verdicts.check(low < ratio[name] < high, text)
    verdicts.finish()


if __name__ == "__main__":
    main()
