"""Effective Drell-Yan events a second, complete and on one core, for each way to match or merge.

Usage: effective_events.py [NAME]...   By default all. A sample of N events with weights w is worth
sum(w)^2 / sum(w^2) of weight 1. Times are CPU times; the start is with an empty cache.
"""

import shutil
import sys

from support import ROOT, Verdicts, results, timing

CACHE = results("effective_events") / "cache"
EVENTS, MOST_COST, MOST_NEGATIVE = 8000, 4, 0.08
SAMPLES = {
    "shower": [],
    **{name: ["accuracy=nlo", f"matching.scheme={name}"] for name in ("mcatnlo", "powheg")},
    "ckkw-l": ["merging={scheme: ckkw-l, jets: 3}"],
    "menlops": ["accuracy=nlo", "merging={scheme: meps-nlo, jets: 3, nlo_jets: 0}"],
    **{
        name: ["accuracy=nlo", f"merging={{scheme: {name}, jets: 3, nlo_jets: 1}}"]
        for name in ("meps-nlo", "nl3", "unlops", "fxfx")
    },
}


def timed(words: list[str], events: int) -> tuple[float, dict[str, float]]:
    card = [ROOT / "examples/z.yaml", f"integration.cache={CACHE}", *words]
    return timing.squall_run(card, events)


def main() -> None:
    verdicts, rates, negative = Verdicts(), {}, {}
    for name in [name for name in SAMPLES if name in sys.argv] or list(SAMPLES):
        shutil.rmtree(CACHE, ignore_errors=True)
        cold = timed(SAMPLES[name], 1)[0]
        # A short pilot run keeps the start, which is subtracted, well below the events' time.
        rough = [*SAMPLES[name], "integration.precision=0.02"]
        warm = min(timed(rough, 1)[0] for _ in range(2))
        whole, summary = timed(rough, EVENTS)
        rates[name] = summary["effective_events"] / (whole - warm)
        negative[name] = summary["negative_weight_fraction"]
        print(
            f"       {name}: starts in {cold:.1f} s; "
            f"{EVENTS / (whole - warm):.0f} events/s, {rates[name]:.0f} effective; "
            f"{negative[name]:.1%} negative",
            flush=True,
        )
    if "meps-nlo" in rates and "ckkw-l" in rates:
        cost = rates["ckkw-l"] / rates["meps-nlo"]
        verdicts.check(
            cost < MOST_COST, f"an effective event of meps-nlo costs {cost:.1f} of ckkw-l"
        )
        share = negative["meps-nlo"]
        verdicts.check(share < MOST_NEGATIVE, f"meps-nlo has {share:.1%} negative weights")
    verdicts.finish()


if __name__ == "__main__":
    main()
