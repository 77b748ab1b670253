"""Draws inclusive jet multiplicities with their scale bands over the data. Needs Rivet's Python.

Usage: plot_w_jets.py HISTOGRAM OUT.png LABEL=RESULT.yoda,RESULT.yoda ...   A run's files are added.
The last line printed is JSON: for each run and bin, its numbers over the data.
"""

import json
import sys
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import rivet
import yoda


def columns(histogram: Any) -> Any:
    return np.array([(p.y(), p.yErrAvg()) for p in histogram.mkScatter().points()]).T


def summed(files: list[str], path: str) -> tuple[Any, Any, Any]:
    """The nominal values, their errors, and a row of values for each weight."""
    results = [yoda.read(file) for file in files]
    names = [name for name in results[0] if name == path or name.startswith(f"{path}[")]
    varied = np.array([sum(columns(result[name])[0] for result in results) for name in names])
    variance = sum(columns(result[path])[1] ** 2 for result in results)
    return varied[names.index(path)], np.sqrt(variance), varied


def main(path: str, output: str, runs: list[str]) -> None:
    reference = yoda.read(rivet.findAnalysisRefFile(f"{path.split('/')[1]}.yoda.gz"))
    data, data_error = columns(reference[f"/REF{path}"])
    jets = np.arange(len(data))
    edges = np.append(jets, len(data)) - 0.5
    figure, (top, bottom) = plt.subplots(2, sharex=True, figsize=(5.6, 5.2), height_ratios=(2, 1))
    found = {}
    for run, colour in zip(runs, ("tab:blue", "tab:red"), strict=True):
        label, files = run.split("=", 1)
        values, error, varied = summed(files.split(","), path)
        low, high = varied.min(axis=0), varied.max(axis=0)
        for axes, unit in ((top, 1), (bottom, data)):
            axes.stairs(high / unit, edges, baseline=low / unit, fill=True, color=colour, alpha=0.2)
            axes.stairs(values / unit, edges, baseline=None, color=colour, label=label)
        rows = np.array([values, error, low, high, data_error]) / data
        keys = ("ratio", "error", "low", "high", "data_error")
        found[label] = [dict(zip(keys, row, strict=True)) for row in rows.T.tolist()]
    top.errorbar(jets, data, data_error, fmt="k.", label="ATLAS, 7 TeV")
    bottom.errorbar(jets, data / data, data_error / data, fmt="k.")
    top.set(yscale="log", ylabel=r"$\sigma(W \to \ell\nu$ + at least $N$ jets) [pb]")
    top.legend(frameon=False)
    bottom.set(ylim=(0.3, 2.2), ylabel="over data", xlabel=r"$N$, with $p_T$ > 30 GeV", xticks=jets)
    figure.tight_layout()
    figure.savefig(output, dpi=100)
    print(json.dumps(found))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
