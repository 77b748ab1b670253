"""Runs of Squall, each kept under a hash of all that it depends on, so that none is made twice."""

import hashlib
import json
import os
import subprocess
import sys
import time
from pathlib import Path

from squall_tune import TuneError
from squall_tune.histograms import Histograms, read_histograms
from squall_tune.plan import Plan, Run, as_yaml

Point = dict[str, float]

EVENTS_APART = 10**10  # so that no two points share an event
PROGRESS_SECONDS = 10


class Runner:
    def __init__(self, plan: Plan, squall: Path, folder: Path, threads: int | None) -> None:
        self.plan, self.squall, self.folder = plan, squall, folder
        self.threads = ["-j", str(threads)] if threads else []
        self.program = hashlib.sha256(squall.read_bytes()).hexdigest()
        self.made = 0
        folder.mkdir(parents=True, exist_ok=True)

    def _key(self, run: Run, words: list[str]) -> str:
        """Covers the files that the card or the plan names, such as tunes and declarations."""
        card = run.card.read_text()
        digest = hashlib.sha256(json.dumps([self.program, card, words]).encode())
        text = " ".join([card, *words]).translate(str.maketrans("[]{},='\"", " " * 8))
        for word in text.split():
            for folder in (self.plan.path.parent, run.card.parent):
                if "." in word and os.path.isfile(folder / word):
                    status = (folder / word).stat()
                    digest.update(f"{word} {status.st_size} {status.st_mtime_ns}".encode())
        return digest.hexdigest()[:24]

    def file(self, run: Run, point: Point, index: int, factor: int = 1) -> Path:
        """The histograms of a run at a point, from `factor` times its number of events."""
        settings = {**self.plan.settings, **run.settings, **point}
        if run.analyses:
            settings["analyses"] = run.analyses
        words = [f"{key}={as_yaml(value)}" for key, value in settings.items()]
        words += ["-n", str(run.events * factor), "--first", str(index * EVENTS_APART)]
        result = self.folder / f"{self._key(run, words)}.yoda"
        if result.exists():
            return result
        partial = result.with_suffix(f".{os.getpid()}.yoda")
        command = [str(self.squall), "run", str(run.card), *words, *self.threads]
        try:
            done = subprocess.run(
                [*command, "-o", str(partial)],
                cwd=self.plan.path.parent,
                capture_output=True,
                text=True,
            )
            if done.returncode != 0:
                raise TuneError(f"the run of {run.card.name} at {point} failed:\n{done.stderr}")
            if "failed events are missing" in done.stderr:
                print(f"tune: warning: many events fail at {point}", file=sys.stderr)
            partial.replace(result)
        finally:
            partial.unlink(missing_ok=True)
        self.made += 1
        return result

    def histograms(self, point: Point, index: int, factor: int = 1) -> list[Histograms]:
        return [read_histograms(self.file(run, point, index, factor)) for run in self.plan.runs]

    def sample(self, points: list[Point], first_index: int) -> list[list[Histograms]]:
        results = []
        start = reported = time.monotonic()
        for i, point in enumerate(points):
            results.append(self.histograms(point, first_index + i))
            now = time.monotonic()
            if now - reported > PROGRESS_SECONDS:
                reported = now
                each = (now - start) * len(self.plan.runs) / max(self.made, 1)
                left = each * (len(points) - i - 1)
                print(f"point {i + 1} of {len(points)}, {left:.0f} s left", file=sys.stderr)
        return results
