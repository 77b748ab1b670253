"""Compares two YODA files, read by YODA itself. Usage: compare_yoda.py OURS THEIRS

Prints JSON: for each histogram of OURS, the number of bins, how many have entries in either file,
the sum of THEIRS, and the values of those that differ by more than rounding.
Run it with Rivet's Python.
"""

import json
import math
import re
import sys

import yoda

ROUNDING = 2e-5  # Rivet writes seven digits, and HEPData's edges have six


def values(path: str) -> dict[str, list[float]]:
    found = {}
    for name, histogram in yoda.read(path).items():
        if histogram.dim() >= 2 and not name.startswith(("/RAW", "/_", "/TMP")):
            scatter = histogram.mkScatter()
            if scatter.dim() == 2:
                heights = [point.y() for point in scatter.points()]
                found[re.sub(r":[^/]*", "", name)] = [y if math.isfinite(y) else 0 for y in heights]
    return found


def main() -> None:
    ours, theirs = values(sys.argv[1]), values(sys.argv[2])
    report = {}
    for name, own in ours.items():
        other = theirs.get(name, [])
        if not other and not any(own):
            continue
        pairs = list(zip(own, other, strict=True)) if len(own) == len(other) else []
        report[name] = {
            "bins": len(pairs),
            "filled": sum(1 for a, b in pairs if a or b),
            "sum": sum(other),
            "different": [
                [i, a, b] for i, (a, b) in enumerate(pairs) if abs(a - b) > ROUNDING * abs(b)
            ],
        }
    print(json.dumps(report))


if __name__ == "__main__":
    main()
