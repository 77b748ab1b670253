"""The histograms and scatters in a YODA file that Squall has written, which is of version 2."""

import re
from dataclasses import dataclass
from pathlib import Path

BLOCK = re.compile(
    r"^BEGIN YODA_(?:HISTO1D|SCATTER2D)_V2 ([^\n]+)\n.*?^---\n(.*?)^END", re.M | re.S
)


@dataclass
class Table:
    """A histogram's bin starts with its two edges, the sum of weights and that of their squares;
    a scatter's point is x, its two errors, y and its two errors."""

    rows: list[list[float]]
    sums: dict[str, list[float]]  # a histogram's Total, Underflow and Overflow, without edges

    def column(self, index: int) -> list[float]:
        return [row[index] for row in self.rows]


def parse_table(body: str) -> Table:
    table = Table([], {})
    for words in (line.split() for line in body.splitlines() if line[0] != "#"):
        if words[0] in ("Total", "Underflow", "Overflow"):
            table.sums[words[0]] = [float(word) for word in words[2:]]
        else:
            table.rows.append([float(word) for word in words])
    return table


def read(file: Path) -> dict[str, Table]:
    """By path, in the order of the file. A variation's path ends in [WEIGHT]."""
    return {path: parse_table(body) for path, body in BLOCK.findall(file.read_text())}
