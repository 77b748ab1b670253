"""The share of a MadGraph FxFx sample that is kept, for each number of jets, beside Pythia's.

MadGraph makes some subprocesses of W+ with 0 and 1 jets at NLO, which takes some minutes, once.
"""

import gzip
import re
import subprocess
from pathlib import Path

from support import Verdicts, last_json, madgraph, results, squall
from support.jet_matching import compare_shares, pythia_program

FOLDER = results("merging_fxfx")
JETS, PTJ, CUT = 1, 10, 25
SCRIPT = """generate p p > w+ [QCD] @0
add process p p > w+ j [QCD] @1
output w -f
"""
SUBPROCESSES = ("P0_udx_wp", "P0_dxu_wp", "P1_gu_wpd")  # each takes a minute to compile
RUN_CARD = {
    "nevents": 3000,
    "req_acc": 0.05,
    "ickkw": 3,
    "parton_shower": "PYTHIA8",
    "jetalgo": 1,
    "jetradius": 1,
    "ptj": PTJ,
    "reweight_scale": False,
}


def madgraph_sample() -> Path:
    """The card is written directly, since MadGraph's dialogue would ask for a Pythia of its own."""
    sample, card = FOLDER / "w/Events/run_01/events.lhe.gz", FOLDER / "w/Cards/run_card.dat"
    if not card.exists():
        madgraph.run(FOLDER / "w.txt", SCRIPT)
    if not sample.exists():
        text = card.read_text()
        for key, value in RUN_CARD.items():
            text = re.sub(rf"^[^#=\n]*= *{key}\b", f" {value} = {key}", text, flags=re.M)
        card.write_text(text)
        (FOLDER / "w/SubProcesses/subproc.mg").write_text("\n".join([*SUBPROCESSES, ""]))
        command = ["python3", "w/bin/generate_events", "-p", "-f", "--nb_core=1", "-n", "run_01"]
        subprocess.run(command, cwd=FOLDER, check=True, capture_output=True)
    return sample


def main() -> None:
    verdicts, copy = Verdicts(), FOLDER / "events.lhe"
    text = gzip.decompress(madgraph_sample().read_bytes()).decode()
    copy.write_text(text)
    born = [int(n) for n in re.findall(r"<event [^>]*npNLO=' *(\d+)", text)]
    theirs = last_json([pythia_program(), copy, CUT, JETS, PTJ])["kept"]
    ours = squall("run", f"lhe={copy}", f"merging.cut={CUT}", "check=true", "-n", len(born))
    verdicts.check(ours["failed_events"] == 0, f"{ours['events']} events pass the event check")
    read = [born.count(jets) for jets in range(JETS + 1)]
    compare_shares(ours["multiplicities"], theirs, read, verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
