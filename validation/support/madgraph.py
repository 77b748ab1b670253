"""Running MadGraph, and its standalone Fortran for one subprocess as in tree_me.json."""

import math
import re
import subprocess
from pathlib import Path

from support import ROOT, peer, results

PARAMETERS = {"MZ": 91.1876, "MT": 173.0, "MH": 125.0, "Gf": 1.1663787e-5, "aS": 0.118}
WIDTHS = {"WZ": 2.4952, "WW": 2.085, "WT": 1.5, "WH": 0.00407}
W_MASS = 80.379


def run(
    script: Path, commands: str, environment: dict[str, str] | None = None, quiet: bool = True
) -> None:
    """Writes the commands to `script`, and has MadGraph follow them in that file's folder."""
    script.write_text(commands)
    program = peer("madgraph") / "MG5_aMC/bin/mg5_aMC"
    command = ["python3", str(program), str(script.resolve())]
    subprocess.run(command, cwd=script.parent, env=environment, check=True, capture_output=quiet)


def write_parameters(card: Path, stable: list[str]) -> None:
    sin2 = 1 - (W_MASS / PARAMETERS["MZ"]) ** 2
    values = {
        **PARAMETERS,
        **WIDTHS,
        **{f"W{name.upper()}": 0.0 for name in stable},
        "ymt": PARAMETERS["MT"],
        "aEWM1": math.pi / (math.sqrt(2) * PARAMETERS["Gf"] * W_MASS**2 * sin2),
    }
    text = card.read_text()
    for name, value in values.items():
        text = re.sub(rf"\S+( +# {name} *)$", rf"{value:.13e}\1", text, flags=re.M | re.I)
    card.write_text(text)


def standalone(process: str, stable: list[str]) -> Path:
    """Builds driver.f for a process, once, and returns it. Species in `stable` have no width."""
    folder = results("madgraph") / re.sub(r"\W+", "_", process.replace("~", "x"))
    if not list(folder.glob("SubProcesses/P*/driver")):
        commands = f"import model sm-no_masses\ngenerate {process}\noutput standalone {folder} -f\n"
        run(folder.with_suffix(".txt"), commands)
        write_parameters(folder / "Cards/param_card.dat", stable)
        subprocess.run(["make", "-C", folder / "Source"], check=True, capture_output=True)
        sources = [str(ROOT / "validation/peers/madgraph/driver.f"), "matrix.f"]
        libraries = [f"-L{folder}/lib", "-ldhelas", "-lmodel"]
        flags = ["-w", "-O3", "-ffast-math", "-ffixed-line-length-132", "-I."]
        subprocess.run(
            ["gfortran", *flags, *sources, *libraries, "-o", "driver"],
            cwd=next(folder.glob("SubProcesses/P*")),
            check=True,
        )
    return next(folder.glob("SubProcesses/P*/driver"))


def evaluate(driver: Path, momenta: list[list[float]], repeats: int = 1) -> tuple[float, float]:
    """|M|^2 at a point, and the CPU seconds that one evaluation takes."""
    lines = [str(repeats), *(" ".join(map(repr, p)) for p in momenta)]
    done = subprocess.run(
        [driver], input="\n".join(lines), cwd=driver.parent, capture_output=True, text=True
    )
    value, seconds = done.stdout.splitlines()[-1].split()
    return float(value), float(seconds)
