"""Draws multiplicity distributions over the measured one. Run it with Rivet's Python.

Usage: plot_multiplicity.py HISTOGRAM OUT.png LABEL=RESULT.yoda ...
"""

import sys
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import rivet
import yoda


def columns(file: str, path: str) -> Any:
    points = yoda.read(file)[path].mkScatter().points()
    return np.array([(p.xMin(), p.xMax(), p.y(), p.yErrAvg()) for p in points]).T


def main(histogram: str, output: str, runs: list[str]) -> None:
    reference = rivet.findAnalysisRefFile(f"{histogram.split('/')[1]}.yoda.gz")
    low, high, data, error = columns(reference, f"/REF{histogram}")
    edges = np.append(low, high[-1])
    figure, (top, bottom) = plt.subplots(2, sharex=True, figsize=(5.6, 4.8), height_ratios=(3, 1))
    top.errorbar((low + high) / 2, data, error, fmt="k.", label="ATLAS, 7 TeV")
    bottom.stairs(1 + error / data, edges, baseline=1 - error / data, fill=True, color="0.85")
    for run in runs:
        label, file = run.split("=", 1)
        values = columns(file, histogram)[2]
        top.stairs(values, edges, baseline=None, label=label)
        bottom.stairs(values / data, edges, baseline=None)
    top.set(yscale="log", ylabel="share of events", xlim=(0, 90), ylim=(1e-5, 0.4))
    top.legend(frameon=False)
    bottom.set(ylim=(0.5, 1.5), ylabel="over data")
    bottom.set_xlabel(r"charged particles with $p_T$ > 0.5 GeV and $|\eta|$ < 2.5")
    figure.tight_layout()
    figure.savefig(output, dpi=100)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
