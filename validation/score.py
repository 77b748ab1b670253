"""The scorecard: agreement with measurements, through Rivet. Usage: score.py [WORKLOAD]..."""

import json
import sys

from support import ROOT, Verdicts, last_json, peer, results, rivet

# Only LEP has a limit, since the defaults for hadron beams are not fitted.
LIMITS = {"lep": 3.0}


def main() -> None:
    verdicts = Verdicts()
    workloads = json.loads((ROOT / "validation/scorecard/workloads.json").read_text())
    for name in sys.argv[1:] or workloads:
        result = results("score") / f"{name}.yoda"
        words = [ROOT / f"examples/{name}.yaml", "-n", workloads[name]["events"]]
        warnings = rivet.analyse(words, workloads[name]["analyses"], result)
        verdicts.check(not warnings, f"{name}: Rivet warns of {warnings or 'nothing'}")
        scorer = [peer("rivet") / "bin/python", ROOT / "validation/scorecard/score.py"]
        score = last_json([*scorer, result])
        text = f"{name}: score {score['score']}, from {score['analyses']}"
        if name in LIMITS:
            verdicts.check(score["score"] < LIMITS[name], text)
        else:
            print(f"       {text}")
    verdicts.finish()


if __name__ == "__main__":
    main()
