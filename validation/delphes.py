"""Delphes simulates top pairs in CMS, from both versions of HepMC, and tags their b jets."""

import json
import os
import subprocess

from support import ROOT, Verdicts, peer, results, squall

EVENTS = 500


def main() -> None:
    root, folder, verdicts = peer("delphes"), results("delphes"), Verdicts()
    card = next(root.rglob("delphes_card_CMS.tcl"))
    environment = os.environ | {"PATH": f"{root / 'bin'}:{os.environ['PATH']}"}
    for program, ending in ("DelphesHepMC3", "hepmc"), ("DelphesHepMC2", "hepmc2"):
        events, simulated = folder / f"ttbar.{ending}", folder / "ttbar.root"
        squall("run", ROOT / "examples/ttbar.yaml", "-n", EVENTS, "-o", events)
        simulated.unlink(missing_ok=True)
        words = [root / "bin" / program, card, simulated, events]
        subprocess.run(words, env=environment, check=True, capture_output=True)
        reader = [root / "bin/python", ROOT / "validation/readers/read_delphes.py", simulated]
        found = json.loads(subprocess.check_output(reader))
        events.unlink()
        b_jets, tags = found["b_jets"] / EVENTS, found["tagged_b_jets"] / found["b_jets"]
        mistags = found["tagged_light_jets"] / found["light_jets"]
        verdicts.check(found["events"] == EVENTS, f"{program} reads {found['events']} events")
        # Each event has two b quarks, most of which give a central jet. The card tags some 65% of
        # those, and 1 to 2% of light jets.
        verdicts.check(1.4 < b_jets < 2.1, f"  {b_jets:.2f} central b jets an event")
        verdicts.check(0.55 < tags < 0.75, f"  {100 * tags:.0f}% of them are tagged")
        verdicts.check(mistags < 0.03, f"  and {100 * mistags:.1f}% of the light jets")
    verdicts.finish()


main()
