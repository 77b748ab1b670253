"""Reads our columns or our LHEH5 with h5py, and prints what it found as JSON.

Runs in the python peer's Python. Usage: read_hdf5.py FILE [COPY]

COPY becomes the LHEH5 file as Sherpa would lay it out: compressed, with the same number of
particle rows for each event, and with an empty trial after each.
"""

import json
import sys
from typing import Any

import h5py
import numpy as np


def read_columns(file: Any) -> dict[str, Any]:
    offsets = file["events/offsets"][:]
    columns = [file[f"particles/{key}"][:].tolist() for key in ("pdg", "px", "py", "pz", "e", "m")]
    rows = list(zip(*columns, strict=True))
    return {
        "index": file["events/index"][:].tolist(),
        "weights": file["events/weights"][:].tolist(),
        "weight_names": list(file["events/weights"].attrs["names"]),
        "particles": [rows[a:b] for a, b in zip(offsets[:-1], offsets[1:], strict=True)],
        "cross_section": file["cross_section"][0],
    }


def read_hard_events(file: Any) -> dict[str, Any]:
    events, particles = file["events"][:], file["particles"][:]
    names = list(file["events"].attrs["properties"])
    sizes, starts = (events[:, names.index(key)].astype(int) for key in ("nparticles", "start"))
    return {
        "weights": events[:, names.index("NOMINAL") :].tolist(),
        "particles": [particles[a : a + n].tolist() for a, n in zip(starts, sizes, strict=True)],
        "cross_section": file["procInfo"][0, 3],
    }


def write_padded(file: Any, copy: Any) -> None:
    hard_events = read_hard_events(file)["particles"]
    room = 1 + max(map(len, hard_events))
    events = np.repeat(file["events"][:], 2, axis=0)
    events[:, 2] = room * np.arange(len(events))
    events[1::2, 9:] = 0
    particles = np.zeros((room * len(events), 13))
    for i, rows in enumerate(hard_events):
        particles[2 * i * room :][: len(rows)] = rows
    tables = {name: file[name][:] for name in ("version", "init", "procInfo")}
    for name, table in (tables | {"events": events, "particles": particles}).items():
        copy.create_dataset(name, data=table, compression="gzip")
    copy["events"].attrs["events"] = np.array(list(file["events"].attrs["properties"]), dtype="S")


def main() -> None:
    with h5py.File(sys.argv[1]) as file:
        found = read_columns(file) if sys.argv[1].endswith(".h5") else read_hard_events(file)
        print(json.dumps(found | {"settings": file.attrs["settings"]}))
        for path in sys.argv[2:]:
            with h5py.File(path, "w") as copy:
                write_padded(file, copy)


if __name__ == "__main__":
    main()
