"""Fuzzes each of our parsers with libFuzzer, under ASan and UBSan. It needs Clang.

$SQUALL_FUZZ_SECONDS is the time for each, by default 600, and $JOBS of them run at once. Arguments
pick targets. The inputs that were worth keeping, and any that crashed, stay under the build folder
for the next run.
"""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import BUILD, ROOT, Verdicts, results, squall

SECONDS = int(os.environ.get("SQUALL_FUZZ_SECONDS", "600"))
JOBS = int(os.environ.get("JOBS", len(os.sched_getaffinity(0))))
FOLDER = results("fuzz")

SPECTRUM = """BLOCK MASS
 6 170.
 25 125
 1000021 300
 1000002 2.5D2
 1000023 -150
 9000005 20
BLOCK QNUMBERS 9000005 # s
 1 0
 2 1
 3 1
 4 0
DECAY 25 1e-2
 1 2 24 -24
DECAY 1000021 1
 0.7 2 1000002 -2
 0.3 3 1000023 1 -1
DECAY 1000002 0.1
 1 2 1000023 2
DECAY 1000023 1e-13
 0.5 2 9000005 25
 0.5 3 9000005 13 -13
"""
EVENTS = """<LesHouchesEvents version="3.0"><header><!-- a --><![CDATA[ 1 = ickkw
 sum = event_norm ]]><initrwgt><weight id='a'/></initrwgt><weightinfo name="b"/></header><init>
2212 2212 500 500 0 0 21000 21000 -2 1
5 1 1 1
</init><event trials='2' muf2='400'>
5 1 1 91 0.0078 0.118
2 -1 0 0 101 0 0 0 50 50 0 0 9
-2 -1 0 0 0 101 0 0 -50 50 0 0 9
23 2 1 2 0 0 0 0 0 100 100 0 9
15 1 3 3 0 0 30 0 40 50 0 0 -1
-15 1 3 3 0 0 -30 0 -40 50 0 0 1
#pdf 21 21 0.4 0.4 20 0.25 0.5
<scales mups="40" pt_start_4='12.5'/><rwgt><wgt id='a'>2</wgt></rwgt><weights>3</weights></event>
<event>
4 1 1 40 0.0078 0.118
2 -1 0 0 0 0 0 0 50 50 0 0 9
-2 -1 0 0 0 0 0 0 -50 50 0 0 9
21 1 1 2 0 0 40 0 30 50 0 0 9
21 1 1 2 0 0 -40 0 -30 50 0 0 9
</event></LesHouchesEvents>
"""
GRID = "Flavors: [1, 21]\nMZ: 91.2\nMCharm: 1.5\nMBottom: 5\n{}---\n" + "".join(
    f"1e-4 0.01 0.5 1\n{knots}\n1 21\n" + "0.5 2.5\n" * 16 + "---\n"
    for knots in ("1 2 3 5", "5 10 50 100")
)
COUPLINGS = [
    "AlphaS_Type: ipol\nAlphaS_Qs: [1, 2, 5, 5, 100]\nAlphaS_Vals: [0.4, 0.3, 0.2, 0.21, 0.12]\n",
    "AlphaS_Type: ode\nAlphaS_MZ: 0.118\nAlphaS_OrderQCD: 2\nMTop: 173\n",
    "AlphaS_Type: analytic\nAlphaS_Lambda4: 0.3\nAlphaS_Lambda5: 0.2\nAlphaS_OrderQCD: 1\n",
]
COMMANDS = """Beams:frameType = 2\nWeakBosonAndParton:qqbar2Wg = on\nWeakBosonAndParton:qg2Wq = on
24:onMode = off\n24:onPosIfAny = 11\n25:offIfMatch = 5 5\n511:tau0 = 1\n111:mayDecay = off
PhaseSpace:bias2Selection = on\nPDF:pSet = LHAPDF6:CT18\nRandom:setSeed = on\nTune:pp = 5\n"""


def texts(pattern: str) -> list[str]:
    return [path.read_text() for path in sorted(ROOT.glob(pattern))]


def make_seeds() -> dict[str, list[str]]:
    """Valid inputs of each target, to start from."""
    events, histograms = FOLDER / "seed.hepmc", FOLDER / "seed.yoda"
    histogram = "{name: e, x: m(all), edges: [0, 50, 100]}"
    words = ["analyses=[]", f"histograms=[{histogram}]", "-n", 1, "-o", events, "-o", histograms]
    squall("run", ROOT / "examples/lep.yaml", *words)
    cards = texts("examples/*.yaml")
    defaults = re.findall(r"# ([\w.]+: '.*?')\\\|", events.read_text())
    return {
        "card": cards + ["\n".join(defaults[i : i + 10]) for i in range(0, len(defaults), 10)],
        "pythia": [*texts("validation/peers/pythia/*.cmnd"), COMMANDS],
        "record": [events.read_text()[:600] + "\n"],
        "process": [
            *re.findall(r"process: ([^#\n]*)", "".join(cards)),
            "p p > t t~ h, (t > b w+, w+ > l+ vl), h > b b~",
        ],
        "expression": [
            "66 < m(e+, e-) < 116 and not abs(eta(j[2])) > 2.5 or dR(j, l) >= 0.4",
            "sqrt(HT / 2 + max(pt(j1), mZ)^2) * 1.5d0 TeV - mt(all)",
        ],
        "lhe": [EVENTS, EVENTS.replace("<header>", f"<header><slha>\n{SPECTRUM}</slha>") * 2],
        "event": re.findall("<event.*?</event>", EVENTS, re.DOTALL),
        "slha": [SPECTRUM],
        "pdf": [GRID.format(coupling) for coupling in COUPLINGS],
        "yoda": [
            re.sub(r"Card: .*", 'Card: "a\\\\n"', histograms.read_text()),
            "BEGIN YODA_ESTIMATE1D_V3 /REF/A/b\nPath: /REF/A/b\n---\nEdges(A1): [0, 1]\n"
            'ErrorLabels: ["a"]\nnan - -\n1 -0.1 0.1\nnan - -\nEND YODA_ESTIMATE1D_V3\n'
            "BEGIN YODA_SCATTER2D_V2 /A/c\n---\n1 0.5 0.5 2 0.1 0.1\nEND YODA_SCATTER2D_V2\n",
        ],
        "cache": ["abc"],
        "filter": [
            "2 x pt(mu) > 4 and abs(eta(mu)) < 2.5",
            "no pt(b-hadron) > 5 or HT > 5",
            "0.4 < m(pi+, pi-) < 0.6 and pt(K+[2]) > 1 or dR(j1, track) < 1",
            "|B+|",
            "pt(J/psi) > pt(missing) + E(443)",
        ],
        "analysis": (ROOT / "data/analyses.txt").read_text().split("\n\n"),
        "histogram": [
            histogram,
            "[{x: count(j), jet_pt_min: 25, edges: [-0.5, 0.5, 1.5], title: Jets, per: area},\n"
            " {x: 'pt(j1) / pt(mu+)', bins: [15, 0.1, 3, log], cuts: ['pt(l) > 3', 'HT > 1']}]",
        ],
        "decays": [
            "{force: [B0 > J/psi K*0, J/psi > mu+ mu-, z > l+ l-], signal: B0, stable: [pi0]}",
            "{replace: Bs0 > mu+ mu- = 3.5e-9, mass: {ta-: 1776.93 MeV}, ctau: {D+: 1 ps}}",
            "{replace: ['D0 > K- pi+ = 50%', 'h > ta+ ta- = 0.06'], force: ta- > vt pi- pi0}",
        ],
        "contract": [
            "# a\nIRregularisation CDR | OK\nCouplingPower QCD 0 | OK\nAmplitudeType Loop | OK\n"
            "2 -2 -> 11 -11 | 2 1 7\n1 -1 -> 11 -11 | Error: none\n"
        ],
    }


def build() -> Path:
    folder = BUILD / "fuzz"
    options = [
        "-DSQUALL_TESTS=ON",
        "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY",  # libFuzzer has a main of its own
        "-DSQUALL_SANITIZE=address,undefined",
        "-DCMAKE_C_FLAGS=-fsanitize=fuzzer-no-link",
        "-DCMAKE_EXE_LINKER_FLAGS=-fsanitize=fuzzer",
    ]
    for command in (
        ["cmake", "-S", str(ROOT), "-B", str(folder), *options],
        ["cmake", "--build", str(folder), "--target", "validation_probes_fuzz", f"-j{JOBS}"],
    ):
        subprocess.run(
            command, check=True, stdout=subprocess.DEVNULL, env=os.environ | {"CC": "clang"}
        )
    return folder / "validation_probes_fuzz"


def fuzz(verdicts: Verdicts, program: Path, target: str, seeds: list[str]) -> None:
    corpus = FOLDER / target
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(seeds):
        (corpus / f"seed-{number}").write_text(seed)
    limits = [f"-max_total_time={SECONDS}", "-timeout=20", "-max_len=8192"]
    done = subprocess.run(
        [program, corpus, *limits, f"-artifact_prefix={corpus}-"],
        env=os.environ | {"SQUALL_FUZZ_TARGET": target},
        capture_output=True,
        text=True,
        errors="replace",
    )
    progress = re.findall(r"#(\d+)\s+\w+\s+cov: (\d+)", done.stderr) or [("0", "0")]
    trials, edges = progress[-1]
    report = [line for line in done.stderr.splitlines() if not re.match(r"#\d+\t", line)]
    verdicts.check(
        done.returncode == 0,
        f"{target}: {trials} inputs reach {edges} edges"
        + ("" if done.returncode == 0 else "\n" + "\n".join(report[-60:])),
    )


def main() -> None:
    verdicts = Verdicts()
    seeds = make_seeds()
    targets = sys.argv[1:] or list(seeds)
    if not set(targets) <= set(seeds):
        sys.exit(f"The targets are: {' '.join(seeds)}")
    program = build()
    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(lambda target: fuzz(verdicts, program, target, seeds[target]), targets))
    verdicts.finish()


if __name__ == "__main__":
    main()
