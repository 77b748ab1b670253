"""Complete NLO Z events beside our own at leading order and Sherpa's MC@NLO, in CPU time."""

from support import ROOT, Verdicts, results, timing

EVENTS, SHERPA_EVENTS = 10000, 500


def time_squall(*words: str) -> tuple[float, float]:
    """The seconds to start, and for one event."""
    card = [ROOT / "examples/z.yaml", *words, "integration.cache=none"]
    return timing.squall_costs(card, EVENTS)


def main() -> None:
    verdicts = Verdicts()
    tree = time_squall()[1]
    sherpa = timing.sherpa_complete_event(["z-mcatnlo"], results("nlo"), SHERPA_EVENTS)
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
