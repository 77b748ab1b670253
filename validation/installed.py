"""Squall installed outside the checkout: with pip from a built package and from a git URL, which
holds what has been committed; and with `make install`, found from C++ by CMake and pkg-config."""

import json
import os
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from support import BUILD, ROOT, Verdicts, peer

TOP = ["beams=p p", "energy=13000", "process=p p > t t~", "check=true"]
IN_PYTHON = """
import awkward, squall, sys
assert squall.__file__.startswith(sys.prefix)
generator = squall.Generator(beams="p p", energy=13000, process="p p > t t~", check=True)
events = generator.batch(100).to_awkward()
print(len(events), round(awkward.mean(awkward.sum(events.particles.e, axis=1))))
"""
# Neither the checkout nor its build may help.
ENVIRONMENT = {k: v for k, v in os.environ.items() if not k.startswith(("SQUALL_", "PYTHONPATH"))}


def output(*words: Any, **more: str) -> str:
    command = [str(word) for word in words]
    done = subprocess.run(command, env=ENVIRONMENT | more, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{shlex.join(command)} failed:\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout.strip()


def check_command(program: Path, how: str, verdicts: Verdicts) -> None:
    summary = json.loads(output(program, "run", *TOP, "-n", 100, "--json"))
    verdicts.check(
        summary["events"] == 100 and summary["mean_final"] > 200,
        f"{how}: the command makes top pairs of {summary['mean_final']:.0f} particles",
    )


def check_pip(python: Path, source: str, how: str, verdicts: Verdicts) -> None:
    home = Path(tempfile.mkdtemp(dir=".")).resolve()
    output(python, "-m", "venv", "--system-site-packages", "--without-pip", home)
    own = home / "bin/python"
    output(own, "-m", "pip", "install", "--no-index", "--no-build-isolation", source)
    check_command(home / "bin/squall", how, verdicts)
    printed = output(own, "-c", IN_PYTHON)
    verdicts.check(printed == "100 13000", f"{how}: Python's events and their energy: {printed}")
    Path("tracks.png").unlink(missing_ok=True)
    output(own, ROOT / "examples/plot.py")
    verdicts.check(Path("tracks.png").exists(), f"{how}: examples/plot.py draws its plot")


def check_make_install(verdicts: Verdicts) -> None:
    output("make", "-C", ROOT, "install", f"BUILD={BUILD}", f"PREFIX={Path('first').resolve()}")
    prefix = Path("first").rename("moved").resolve()
    check_command(prefix / "bin/squall", "make install", verdicts)
    examples, expected = prefix / "share/squall/examples/library", "100 events of 13000 GeV"

    output("cmake", "-S", examples, "-B", "found", f"-DCMAKE_PREFIX_PATH={prefix}")
    output("cmake", "--build", "found")
    verdicts.check(output("found/batches") == expected, "CMake finds the shared library for C++")
    verdicts.check("R_b = 0.2" in output("found/veto"), "CMake finds the static library for C")

    folder = next(prefix.rglob("pkgconfig"))
    for kind, options in ("shared", []), ("static", ["--static"]):
        words = ["pkg-config", "--cflags", "--libs", *options, "squall"]
        flags = output(*words, PKG_CONFIG_PATH=str(folder)).split()
        output("c++", examples / "batches.cc", "-o", kind, *flags)
        printed = output(f"./{kind}", LD_LIBRARY_PATH=str(folder.parent))
        verdicts.check(printed == expected, f"pkg-config finds the {kind} library for C++")
        for shared in folder.parent.glob("libsquall.so*"):
            shared.unlink()


def main() -> None:
    verdicts, python = Verdicts(), peer("python") / "bin/python"
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        check_make_install(verdicts)
        output(python, "-m", "build", "--no-isolation", "--outdir", "dist", ROOT)
        check_pip(python, str(next(Path("dist").glob("*.whl"))), "wheel from an sdist", verdicts)
        check_pip(python, f"git+{ROOT.as_uri()}", "git URL", verdicts)
    verdicts.finish()


main()
