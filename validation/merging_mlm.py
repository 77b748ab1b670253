"""The share of a MadGraph MLM sample that is kept, for each number of jets, beside Pythia's.

Usage: merging_mlm.py [FILE]   A file of Z + 0, 1 and 2 jets with xqcut 10; MadGraph makes one if
none is given. A short file is repeated, since each pass has showers of its own.
"""

import gzip
import re
import sys
from pathlib import Path

from support import Verdicts, last_json, madgraph, results, squall
from support.jet_matching import compare_shares, pythia_program

FOLDER = results("merging_mlm")
EVENTS, JETS, CUT = 30000, 2, 15
SCRIPT = """generate p p > e+ e- @0
add process p p > e+ e- j @1
add process p p > e+ e- j j @2
output {folder} -f
launch
set nevents 2000
set ickkw 1
set xqcut 10
set mmll 50
set use_syst False
done
"""


def madgraph_sample() -> Path:
    folder = FOLDER / "z"
    sample = folder / "Events/run_01/unweighted_events.lhe.gz"
    if not sample.exists():
        madgraph.run(FOLDER / "z.txt", SCRIPT.format(folder=folder))
    return sample


def count_jets(event: str) -> int:
    return len(re.findall(r"^\s*(?:21|-?[1-5])\s+1\s", event.split("\n", 2)[2], re.M))


def repeat(sample: Path, copy: Path) -> list[int]:
    """Returns how many events the copy has with each number of jets."""
    raw = sample.read_bytes()
    text = (gzip.decompress(raw) if sample.suffix == ".gz" else raw).decode()
    events = re.findall(r"<event\b.*?</event>\n", text, re.S)
    head = text[: text.index(events[0])]
    events *= max(EVENTS // len(events), 1)
    copy.write_text(head + "".join(events) + "</LesHouchesEvents>\n")
    jets = [count_jets(event) for event in events]
    return [jets.count(n) for n in range(JETS + 1)]


def main() -> None:
    verdicts, copy = Verdicts(), FOLDER / "repeated.lhe"
    read = repeat(Path(sys.argv[1]) if len(sys.argv) > 1 else madgraph_sample(), copy)
    theirs = last_json([pythia_program(), copy, CUT, JETS])["kept"]
    ours = squall("xsec", f"lhe={copy}", f"merging={{scheme: mlm, cut: {CUT}}}")["multiplicities"]
    compare_shares(ours, theirs, read, verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
