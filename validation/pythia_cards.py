"""One command file gives the same cross section in Pythia and in Squall, for each kind of process.

Both get MSTW 2008 LO with its coupling, at the fixed scale of the Z mass. What remains are the
electroweak couplings, the quark masses and Pythia's broad resonances, which differ by some percent.
"""

from support import Verdicts, last_json, peer, results, squall

EVENTS, TOLERANCE = 3000, 0.12
Z_MASS = 91.1876
IN_PYTHIA = f"""PartonLevel:all = off
PDF:pSet = 5
SigmaProcess:alphaSvalue = 0.13939
SigmaProcess:renormScale1 = 2
SigmaProcess:factorScale1 = 2
SigmaProcess:renormScale2 = 5
SigmaProcess:factorScale2 = 5
SigmaProcess:renormScale3 = 6
SigmaProcess:factorScale3 = 6
SigmaProcess:renormFixScale = {Z_MASS**2}
SigmaProcess:factorFixScale = {Z_MASS**2}
"""
IN_SQUALL = ["pdf=MSTW2008lo", f"scales={{renormalization: {Z_MASS}, factorization: {Z_MASS}}}"]

# A line without a value is a switch that is on.
LEPTONS = "Beams:idA = 11; Beams:idB = -11; Beams:eCM"
HARD, MUONS = "PhaseSpace:pTHatMin = 50", "23:onMode = off; 23:onIfAny = 13"
CASES = [
    f"HardQCD:all; {HARD}; PhaseSpace:pTHatMax = 60",
    "HardQCD:gg2gg; PhaseSpace:pTHatMin = 30; PhaseSpace:mHatMin = 300",
    f"HardQCD:hardccbar; {HARD}",
    f"HardQCD:gg2bbbar; {HARD}; Beams:frameType = 2; Beams:eB = 1000",
    f"PromptPhoton:qg2qgamma; PromptPhoton:qqbar2ggamma; {HARD}",
    f"PromptPhoton:ffbar2gammagamma; {HARD}",
    f"WeakSingleBoson:ffbar2gmZ; {MUONS}; PhaseSpace:mHatMax = 60",
    "WeakSingleBoson:ffbar2W; 24:onMode = off; 24:onPosIfAny = 11; Beams:idB = -2212",
    f"WeakBosonAndParton:qqbar2gmZg; WeakBosonAndParton:qg2gmZq; {MUONS}; {HARD}",
    f"WeakBosonAndParton:qqbar2Wg; WeakBosonAndParton:qg2Wq; {HARD}",
    "WeakDoubleBoson:ffbar2WW; 24:onMode = off; 24:onIfAny = 11 13",
    "WeakDoubleBoson:ffbar2ZW; 23:mMin = 60",
    "WeakDoubleBoson:ffbar2gmZgmZ; 23:mMin = 60",
    "Top:gg2ttbar; Top:qqbar2ttbar; 6:m0 = 180; 24:onMode = off; 24:onIfAny = 1 3 5",
    f"HiggsSM:ffbar2HW; {HARD}",
    f"{LEPTONS} = 91.2; WeakSingleBoson:ffbar2gmZ; 23:onMode = off; 23:onIfAny = 1 2 3 4 5",
    f"{LEPTONS} = 240; HiggsSM:ffbar2HZ; {MUONS}; 25:onMode = off; 25:onIfAny = 15",
    f"{LEPTONS} = 500; Top:ffbar2ttbar(s:gmZ); PDF:lepton = off",
]
# Pythia couples the Higgs boson through widths with NLO factors and through running masses, so
# these two are other approximations than ours. They are shown and not judged.
UNLIKE = ["HiggsSM:gg2H", "HiggsSM:gg2Httbar; HiggsSM:qqbar2Httbar"]


def compare(case: str) -> tuple[float, str]:
    """Our cross section over Pythia's, and a line that says so."""
    card = results("pythia_cards") / "card.cmnd"
    lines = [line if "=" in line else f"{line} = on" for line in case.split("; ")]
    card.write_text(IN_PYTHIA + "\n".join(lines) + "\n")
    theirs = last_json([peer("pythia") / "bin/driver", card, EVENTS])["sigma_pb"]
    alike = [] if case.startswith(LEPTONS) else IN_SQUALL
    ours = squall("xsec", card, *alike, "integration.precision=0.01")["cross_section_pb"]
    return ours / theirs, f"{ours / theirs:.3f} of {theirs:9.4g} pb: {case}"


def main() -> None:
    verdicts = Verdicts()
    for ratio, text in map(compare, CASES):
        verdicts.check(abs(ratio - 1) < TOLERANCE, text)
    for _, text in map(compare, UNLIKE):
        print("      ", text)
    verdicts.finish()


main()
