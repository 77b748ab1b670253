"""Showers and hadronizes a Les Houches file with Pythia, which prints its own errors, and ends with
a line of JSON.

Runs in the Pythia peer's Python. Usage: shower_lhe.py FILE
"""

import json
import sys

import pythia8


def main() -> None:
    pythia = pythia8.Pythia(f"{sys.prefix}/share/Pythia8/xmldoc", False)
    for line in (
        "Init:showProcesses = off",
        "Init:showChangedSettings = off",
        "Init:showChangedParticleData = off",
        "Next:numberCount = 0",
        "Next:numberShowLHA = 0",
        "Next:numberShowInfo = 0",
        "Next:numberShowProcess = 0",
        "Next:numberShowEvent = 0",
        "PartonLevel:MPI = off",
        "PDF:lepton = off",
        "Beams:frameType = 4",
        f"Beams:LHEF = {sys.argv[1]}",
    ):
        pythia.readString(line)
    if not pythia.init():
        sys.exit("Pythia cannot start from the file")
    events = failed = 0
    while failed < 10:
        if pythia.next():
            events += 1
        elif pythia.infoPython().atEndOfFile():
            break
        else:
            failed += 1
    cross_section = 1e9 * pythia.infoPython().sigmaGen()
    print(json.dumps({"events": events, "failed": failed, "cross_section_pb": cross_section}))


if __name__ == "__main__":
    main()
