"""The nominal histograms and the measurements in a YODA file that Squall wrote."""

import re
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Histograms = dict[str, Array]  # by path: a row for each bin, of its value and its error

BLOCK = re.compile(
    r"^BEGIN YODA_(HISTO1D|SCATTER2D)_V2 ([^\s\[]+)\n.*?^---\n(.*?)^END", re.M | re.S
)


def read_histograms(path: Path) -> Histograms:
    found = {}
    for kind, name, body in BLOCK.findall(path.read_text()):
        rows = [row.split() for row in body.splitlines() if row[0] not in "#TUO"]
        table = np.array(rows, dtype=float)
        if kind == "HISTO1D":
            width = table[:, 1] - table[:, 0]
            found[name] = np.column_stack([table[:, 2] / width, np.sqrt(table[:, 3]) / width])
        else:
            found[name] = np.column_stack([table[:, 3], 0.5 * (table[:, 4] + table[:, 5])])
    return found
