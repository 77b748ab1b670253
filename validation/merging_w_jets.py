"""The jet multiplicity beside a W, merged at LO and at NLO, through Rivet against ATLAS's data.

It is the figure of arXiv:1411.4085 on NLO merging, and is written to results/merging_w_jets in the
build folder.
"""

from support import ROOT, Verdicts, last_json, peer, results, rivet

MEASUREMENT = "ATLAS_2012_I1083318"
CARD = [
    "beams=p p",
    "energy=7000",
    "merging={jets: 4, cut: 20, enhance: 3}",
    "weights={scales: 7-point, excess: 0.02}",
    "integration.precision=0.01",
]
PROCESSES = ("p p > e+ ve", "p p > e- ve~")
RUNS = {"LO merging": "accuracy=lo", "0 and 1 jets at NLO": "accuracy=nlo"}
EVENTS, CLEARLY = 8000, 0.7


def main() -> None:
    verdicts, folder, runs = Verdicts(), results("merging_w_jets"), []
    for label, accuracy in RUNS.items():
        files = [folder / f"{accuracy.partition('=')[2]}-{k}.yoda" for k in range(len(PROCESSES))]
        for process, file in zip(PROCESSES, files, strict=True):
            rivet.analyse(
                [*CARD, f"process={process}", accuracy, "-n", EVENTS], [MEASUREMENT], file
            )
        runs.append(f"{label}={','.join(map(str, files))}")
    plot = [peer("rivet") / "bin/python", ROOT / "validation/readers/plot_w_jets.py"]
    found = last_json([*plot, f"/{MEASUREMENT}/d01-x01-y01", folder / "w-jets.png", *runs])
    leading, merged = (found[label] for label in RUNS)
    for jets, (lo, nlo) in enumerate(zip(leading, merged, strict=True)):
        reach = 2 * (nlo["error"] ** 2 + nlo["data_error"] ** 2) ** 0.5
        widths = [(row["high"] - row["low"]) / row["ratio"] for row in (lo, nlo)]
        verdicts.check(
            nlo["low"] - reach < 1 < nlo["high"] + reach
            and (jets > 1 or widths[1] < CLEARLY * widths[0]),
            f"{jets} jets or more: {nlo['ratio']:.2f} +- {nlo['error']:.2f} of the data "
            f"(+- {nlo['data_error']:.2f}), band {widths[1]:.0%}; "
            f"at LO {lo['ratio']:.2f}, band {widths[0]:.0%}",
        )
    verdicts.finish()


if __name__ == "__main__":
    main()
