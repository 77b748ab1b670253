"""The built-in measurements against Rivet's, on the same events, bin by bin.

Usage: analyses.py [SAMPLE]...
"""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from support import ROOT, Verdicts, last_json, peer, results, rivet

FOLDER = results("analyses")
LEP = """ALEPH_1996_I428072 DELPHI_1996_I424112 PDG_HADRON_MULTIPLICITIES JADE_OPAL_2000_I513337
OPAL_1998_I472637 OPAL_1994_I372772 SLD_2002_I582951 ALEPH_2001_I558327 OPAL_2003_I599181
DELPHI_2011_I890503"""
SOFT = "ATLAS_2016_I1419652 ATLAS_2016_I1467230 ATLAS_2017_I1509919 CMS_2015_I1384119"
EARLY = "ATLAS_2010_I882098 ATLAS_2010_I879407"
Z = "ATLAS_2019_I1768911:LMODE=MU CMS_2017_I1635889 ATLAS_2017_I1514251:LMODE=MU"
SAMPLES: dict[str, tuple[str, int, list[str], str]] = {
    "lep": ("lep", 5000, [], LEP),
    "jade": ("lep", 1000, ["energy=35"], "JADE_OPAL_2000_I513337"),
    "lep2": ("lep", 1000, ["energy=189"], "JADE_OPAL_2000_I513337"),
    "soft": ("minbias", 2000, [], SOFT),
    "soft7": ("minbias", 2000, ["energy=7000"], f"{EARLY} ATLAS_2012_I1084540"),
    "soft09": ("minbias", 2000, ["energy=900"], EARLY),
    "strange": ("minbias", 1000, ["energy=7000", "process=non-diffractive"], "CMS_2011_I890166"),
    "z": ("z", 2000, [], Z),
    "z7": ("z", 500, ["energy=7000"], "ATLAS_2014_I1300647"),
    "jets": ("jets", 1000, [], "ATLAS_2020_I1790256"),
    "shapes": ("jets", 500, ["energy=7000", "jets.pt_min=100"], "ATLAS_2011_I882984"),
}

# Bins that Rivet 4.1.4 leaves empty although events fall in them: that next to 180 degrees, and the
# first points of the Durham five-jet rate.
EMPTY_IN_RIVET = re.compile(
    r"/ATLAS_2017_I1509919/d(1[5-9]|20)-x01-y01 59|/JADE_OPAL_2000_I513337/d(16|18|23)-x01-y04 [01]"
)
# These are not equal, but near: the sum of the differences, as a share of the sum of the bins.
NEAR = {"ATLAS_2020_I1790256": 0.01, "ATLAS_2011_I882984": 0.001}


def judge(analysis: str, histograms: dict[str, Any], verdicts: Verdicts) -> None:
    different = {
        path: [
            (index, ours, theirs)
            for index, ours, theirs in found["different"]
            if not (EMPTY_IN_RIVET.fullmatch(f"{path} {index}") and theirs == 0)
        ]
        for path, found in histograms.items()
    }
    unequal = [path for path, found in histograms.items() if different[path] or not found["bins"]]
    filled = sum(found["filled"] for found in histograms.values())
    text = f"{analysis}: {len(histograms)} histograms, {filled} bins with entries"
    if analysis in NEAR:
        distance = sum(abs(a - b) for bins in different.values() for _, a, b in bins)
        share = distance / sum(found["sum"] for found in histograms.values())
        verdicts.check(share < NEAR[analysis], f"{text}; they differ by {share:.2%}")
    else:
        faults = {path: different[path][:3] for path in unequal}
        verdicts.check(filled > 0 and not unequal, f"{text}; unequal: {faults or 'none'}")


def check_tools(result: Path, verdicts: Verdicts) -> None:
    """YODA merges Squall's file, and Rivet's plotting makes a script for its thrust."""
    programs = peer("rivet") / "bin"
    commands: list[list[Any]] = [
        ["yodamerge", "-o", FOLDER / "merged.yoda", result, result],
        [
            "rivet-mkhtml",
            "--dry-run",
            "-m",
            "ALEPH_1996_I428072/d03",
            "-o",
            FOLDER / "plots",
            result,
        ],
    ]
    for name, *words in commands:
        environment = {**os.environ, "PATH": f"{programs}:{os.environ['PATH']}"}
        done = subprocess.run([programs / name, *words], env=environment, capture_output=True)
        verdicts.check(done.returncode == 0, f"{name} reads Squall's file")


def main() -> None:
    verdicts = Verdicts()
    for name in sys.argv[1:] or SAMPLES:
        card, events, settings, listed = SAMPLES[name]
        ours, theirs = FOLDER / f"{name}.yoda", FOLDER / f"{name}-rivet.yoda"
        words = [ROOT / f"examples/{card}.yaml", *settings, *rivet.built_in(listed.split())]
        rivet.analyse([*words, "-n", events, "-o", ours], listed.split(), theirs)
        reader = [peer("rivet") / "bin/python", ROOT / "validation/readers/compare_yoda.py"]
        report = last_json([*reader, ours, theirs])
        for analysis in (entry.partition(":")[0] for entry in listed.split()):
            own = {path: found for path, found in report.items() if path.split("/")[1] == analysis}
            judge(analysis, own, verdicts)
        if name == "lep":
            check_tools(ours, verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
