"""Complete NLO Z events beside our own at leading order and Sherpa's MC@NLO, in CPU time."""

from support import ROOT, Verdicts, child_cpu_seconds, last_json, results, squall

EVENTS, SHERPA_EVENTS = 10000, 500
# These only coarsen the table of Sherpa's underlying event, which it makes in the first run.
QUICK_START = ["INITIAL_EVENTS=5000", "MAX_EVENTS=5000", "PS_ERROR=0.05"]


def time_squall(*words: str) -> tuple[float, float]:
    """The seconds to start, and for one event."""

    def seconds(events: int) -> float:
        before = child_cpu_seconds()
        card = ROOT / "examples/z.yaml"
        squall("run", card, *words, "integration.cache=none", "-j", 1, "-n", events)
        return child_cpu_seconds() - before

    start = seconds(0)
    return start, (seconds(EVENTS) - start) / EVENTS


def time_sherpa() -> float:
    command = ["python3", ROOT / "validation/peers/sherpa/run.py", "z-mcatnlo", *QUICK_START]
    command += ["--folder", results("nlo")]
    _, start, whole = (
        float(last_json([*command, f"EVENTS={2 + n}"])["cpu_s"]) for n in (0, 0, SHERPA_EVENTS)
    )
    return (whole - start) / SHERPA_EVENTS


def main() -> None:
    verdicts = Verdicts()
    tree, sherpa = time_squall()[1], time_sherpa()
    for scheme in ("mcatnlo", "powheg"):
        start, each = time_squall("accuracy=nlo", f"matching.scheme={scheme}")
        verdicts.check(
            start < 10 and each < 2 * tree and 20 * each < sherpa,
            f"{scheme}: starts in {start:.2f} s; {1 / each:.0f} events/s, {tree / each:.2f} times "
            f"our leading order and {sherpa / each:.0f} times Sherpa",
        )
    verdicts.finish()


if __name__ == "__main__":
    main()
