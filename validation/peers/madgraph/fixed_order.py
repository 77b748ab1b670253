"""Integrates a process at fixed NLO with MadGraph5_aMC@NLO, for the comparison in docs/nlo.md.

Usage: PYTHONPATH=validation python3 fixed_order.py PROCESS PRECISION, as in 'p p > t t~' 0.003.
The beams have 13 TeV, both scales are the Z mass, and jets are anti-kT with R = 0.4, pT > 30 GeV
and |eta| < 4.5. The top quark and the Z are stable.
"""

import os
import re
import shutil
import sys

from support import madgraph, peer, results

PDF = "NNPDF30_nlo_as_0118"
RUN_CARD = {
    "pdlabel": "lhapdf",
    "lhaid": 260000,
    "fixed_ren_scale": True,
    "fixed_fac_scale": True,
    "mur_ref_fixed": 91.1876,
    "muf_ref_fixed": 91.1876,
    "reweight_scale": False,
    "jetalgo": -1,
    "jetradius": 0.4,
    "ptj": 30,
    "etaj": 4.5,
    "maxjetflavor": 5,
}


def main(process: str, precision: str) -> None:
    folder = results("madgraph") / ("nlo_" + re.sub(r"\W+", "_", process.replace("~", "x")))
    lhapdf = peer("pythia")
    grids = results("madgraph") / "grids"  # with the set and the index, so that nothing is fetched
    if not grids.exists():
        shutil.copytree(peer("sherpa") / "share/SHERPA-MC" / PDF, grids / PDF)
        shutil.copy(lhapdf / "share/LHAPDF/lhapdf.conf", grids)
        (grids / "pdfsets.index").write_text(f"{RUN_CARD['lhaid']} {PDF} 1\n")
    environment = {**os.environ, "LHAPDF_DATA_PATH": f"{grids}", "LD_LIBRARY_PATH": f"{lhapdf}/lib"}

    def run(*lines: str) -> None:
        commands = "\n".join([f"set lhapdf {lhapdf}/bin/lhapdf-config", *lines, ""])
        madgraph.run(folder.with_suffix(".txt"), commands, environment, quiet=False)

    if not folder.exists():
        run("import model loop_sm-no_b_mass", f"generate {process} [QCD]", f"output {folder}")
    for source in folder.glob("*/*.f"):  # new compilers want a comma in (a$)
        text = source.read_text(errors="surrogateescape")
        if (mended := re.sub(r"(?<=[a-z0-9])\$\)", ",$)", text)) != text:
            source.write_text(mended, errors="surrogateescape")
    madgraph.write_parameters(folder / "Cards/param_card.dat", ["t", "z"])
    changes = [f"set {key} {value}" for key, value in RUN_CARD.items()]
    run(
        "set run_mode 0",
        f"launch {folder}",
        "fixed_order=ON",
        "done",
        *changes,
        f"set req_acc_fo {precision}",
        "done",
    )
    print(max(folder.glob("Events/*/summary.txt")).read_text())


if __name__ == "__main__":
    main(*sys.argv[1:])
