"""The scorecard: Squall and Pythia against measurements, through Rivet, and a page of the plots.

Usage: score.py [WORKLOAD]...   Pythia's results are kept, since they do not change.
"""

import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

from support import ROOT, SQUALL, Verdicts, results, rivet, squall
from support.scores import PYTHIA, WORKLOADS, run_built_in, run_pythia, score_of

FOLDER = results("score")
# Limits on 1 + score, over Pythia's: of any one analysis, and of the cluster model.
ANALYSIS_LIMIT, CLUSTER_LIMIT = 1.5, 1.3
CLUSTER_WORKLOADS = ("lep", "minbias")


def run_squall(name: str, label: str, settings: list[str], verdicts: Verdicts) -> Path:
    result = FOLDER / f"{label}.yoda"
    words = [ROOT / f"examples/{name}.yaml", *settings, "-n", WORKLOADS[name]["events"]]
    warnings = rivet.analyse(words, WORKLOADS[name]["analyses"], result)
    verdicts.check(not warnings, f"{label}: Rivet warns of {warnings or 'nothing'}")
    return result


def write_page(name: str, runs: dict[str, Path]) -> None:
    """A run without events gives the data with the built-in titles and labels."""
    data, page = FOLDER / f"{name}-data.yoda", FOLDER / f"{name}.html"
    measurements = rivet.built_in(WORKLOADS[name]["analyses"])
    squall("run", ROOT / f"examples/{name}.yaml", *measurements, "-n", 0, "-o", data)
    inputs = [f"{path}:Title={title}" for title, path in runs.items()]
    title = f"Squall, Pythia and data: {name}"
    command: list[Any] = [SQUALL, "plot", *inputs, "--data", data, "--title", title, "-o", page]
    subprocess.run(command, check=True)


def judge(name: str, scores: dict[str, dict[str, Any]], verdicts: Verdicts) -> None:
    ours, theirs = scores["Squall"], scores["Pythia"]
    text = f"{name}: score {ours['score']}, and Pythia's {theirs['score']}"
    verdicts.check(ours["score"] <= theirs["score"], text)
    for analysis, (own, _) in ours["analyses"].items():
        other = theirs["analyses"][analysis][0]
        verdicts.check(1 + own <= ANALYSIS_LIMIT * (1 + other), f"  {analysis}: {own} and {other}")
    if "Squall, cluster" in scores:
        own = scores["Squall, cluster"]["score"]
        verdicts.check(1 + own <= CLUSTER_LIMIT * (1 + theirs["score"]), f"  cluster model: {own}")


def judge_seeds(name: str, verdicts: Verdicts) -> None:
    """For a workload whose score is mostly chance. It is a mean of logarithms, and so is this."""
    theirs = PYTHIA["at_several_seeds"][name]
    ours = [
        score_of(run_built_in(name, ["-s", str(seed)], FOLDER / f"{name}-seed.yoda"))["score"]
        for seed in range(1, len(theirs) + 1)
    ]
    own, other = (statistics.geometric_mean(1 + x for x in each) - 1 for each in (ours, theirs))
    text = f"  {len(ours)} seeds: {own:.2f} of {ours}, and Pythia's {other:.2f} of {theirs}"
    verdicts.check(own <= other, text)


def table_rows(name: str, scores: dict[str, dict[str, Any]]) -> list[str]:
    columns = [scores.get(title) for title in ("Squall", "Pythia", "Squall, cluster")]
    rows = [[f"**{name}**", *(f"**{each['score']:.2f}**" if each else "" for each in columns)]]
    for analysis in scores["Squall"]["analyses"]:
        figures = (f"{each['analyses'][analysis][0]:.2f}" if each else "" for each in columns)
        rows.append([analysis, *figures])
    return [f"| {' | '.join(row)} |" for row in rows]


def main() -> None:
    verdicts = Verdicts()
    table = ["| score | Squall | Pythia | Squall, cluster |", "|---|---|---|---|"]
    for name in sys.argv[1:] or WORKLOADS:
        runs = {"Squall": run_squall(name, name, [], verdicts), "Pythia": run_pythia(name)}
        if name in CLUSTER_WORKLOADS:
            settings = ["hadronization.model=cluster"]
            runs["Squall, cluster"] = run_squall(name, f"{name}-cluster", settings, verdicts)
        scores = {title: score_of(result) for title, result in runs.items()}
        judge(name, scores, verdicts)
        if name in PYTHIA["at_several_seeds"]:
            judge_seeds(name, verdicts)
        write_page(name, runs)
        table += table_rows(name, scores)
    (FOLDER / "table.md").write_text("\n".join(table) + "\n")
    print(f"The pages and table.md are in {FOLDER}")
    verdicts.finish()


if __name__ == "__main__":
    main()
