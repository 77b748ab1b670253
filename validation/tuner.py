"""The tuner on pseudo-data: it must find known parameters, and its errors must be their scatter."""

import math
import random

from support import ROOT, SQUALL, Verdicts, last_json, results

RANGES = {
    "shower.alpha_s.final": (0.112, 0.126),
    "hadronization.string.b": (0.6, 1.1),
    "hadronization.string.sigma": (0.28, 0.40),
    "hadronization.flavour.strange": (0.18, 0.32),
    "hadronization.flavour.diquark": (0.06, 0.13),
}
TRIALS = 6
RUN = f"""
[[run]]
card = "{ROOT}/examples/lep.yaml"
events = 25000
analyses = ["event-shapes", "spectra", "identified-particles"]
"""


def main() -> None:
    folder = results("tuner")
    plan = folder / "plan.toml"
    lines = [f"{key} = {list(ends)}" for key, ends in RANGES.items()]
    plan.write_text("\n".join(["[parameters]", *lines, RUN]))
    rng = random.Random(1)
    pulls, shares = [], []
    for seed in range(1, TRIALS + 1):  # trials with one seed would share their fluctuations
        truth = {
            key: round(low + rng.uniform(0.15, 0.85) * (high - low), 5)
            for key, (low, high) in RANGES.items()
        }
        command = [ROOT / "python/tune", plan, "--squall", SQUALL, "--work", folder, "--json"]
        command += ["--set", f"seed={seed}"]
        found = last_json([*command, "--closure", *(f"{k}={v}" for k, v in truth.items())])
        for key, (value, error) in found["parameters"].items():
            pulls.append((value - truth[key]) / error)
            shares.append(error / (RANGES[key][1] - RANGES[key][0]))
    verdicts = Verdicts()
    spread = math.sqrt(sum(pull**2 for pull in pulls) / len(pulls))
    worst = max(map(abs, pulls))
    verdicts.check(
        0.5 < spread < 1.3 and worst < 3.5,
        f"{len(pulls)} results are off by {spread:.2f} errors (rms), and by {worst:.1f} at most",
    )
    verdicts.check(max(shares) < 0.15, f"errors are at most {max(shares):.1%} of their ranges")
    verdicts.finish()


if __name__ == "__main__":
    main()
