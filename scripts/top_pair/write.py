#!/usr/bin/env python3
"""Writes src/loop/top_pair_quarks.c and top_pair_gluons.c from derive.frm. Needs FORM."""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve().parent
IN_S = """BoxMixed TriangleMassless TriangleMassive TriangleGluonPair TriangleTopPair
BubbleMassless BubbleMassive Pole Rational"""
IN_T_OR_U = "BoxGluons BoxTops TriangleGluons TriangleTops Bubble"


def constant(name: str) -> str:
    return "TOP_" + re.sub(r"(?<!^)(?=[A-Z])", "_", name).upper()


FIELDS = {name: f"s[{constant(name)}]" for name in IN_S.split()}
FIELDS |= {name + x: f"{x}[{constant(name)}]" for name in IN_T_OR_U.split() for x in "tu"}


def product(factors: list[str]) -> str:
    """Sums get brackets, and powers of t and u come from a table."""
    texts = []
    for factor, power in Counter(factors).items():
        text = re.sub(r"\b([tu])\b(?:\^(\d+))?", lambda m: f"{m[1]}[{m[2] or 1}]", factor)
        text = text.replace("-4+s", "s-4")
        texts += [f"square({text})"] * (power // 2)
        texts += [f"({text})" if re.search("[-+]", text) else text] * (power % 2)
    return "*".join(texts)


def terms(output: str, name: str) -> list[tuple[str, str]]:
    """The terms of an expression, each as its integral and its coefficient in C."""
    body = re.sub(r"\s", "", output).split(f"{name}=")[1].split(";")[0]
    found = []
    for term in re.findall(r"[+-](?:[^-+()]|\([^()]*\))+", body):
        factors: dict[str, list[str]] = {"part": [], "over": []}
        for kind, text, power in re.findall(r"(part|over)\(([^()]*)\)(?:\^(\d+))?", term):
            factors[kind] += [text] * int(power or 1)
        rest = re.sub(r"\*?(part|over)\([^()]*\)(\^\d+)?", "", term[1:]).strip("*").split("*")
        number = rest.pop(0) if rest[0][:1].isdigit() else "1"
        integral = "*".join(word for word in rest if word != "nf")
        code = term[0] + number.replace("/", ".0/") + ("*nf" if "nf" in rest else "")
        code += f"*{product(factors['part'])}" if factors["part"] else ""
        code += f"/({product(factors['over'])})" if factors["over"] else ""
        found.append((integral, code))
    return found


def source(channel: str, output: str) -> str:
    sums: dict[str, str] = {}
    for integral, code in terms(output, "Virtual"):
        if integral not in FIELDS:
            sys.exit(f"the {channel} channel has a term in {integral}, which should have cancelled")
        sums[integral] = sums.get(integral, "") + code
    wanted = [name for name in FIELDS if name in sums]
    if channel == "gluons":  # the rest follows by exchanging t and u
        wanted = [name for name in wanted if not FIELDS[name].startswith("u")]
    lines = [
        "/* Written by scripts/top_pair/write.py; change the derivation there, not this file. */",
        '#include "loop/top_pair.h"\n',
        f"double top_pair_{channel}(double s, const double *t, const double *u,",
        "int nf, top_terms *c)",
        "{",
        *(f"c->{FIELDS[name]} = {sums[name].removeprefix('+')};" for name in wanted),
        f"return {terms(output, 'Born0')[0][1].removeprefix('+')};",
        "}\n",
    ]
    return "\n".join(lines)


def write(channel: str, output: str) -> None:
    path = HERE.parents[1] / f"src/loop/top_pair_{channel}.c"
    path.write_text(source(channel, output))
    subprocess.run(["clang-format", "-i", path], check=True)


if __name__ == "__main__":
    for name in ("quarks", "gluons"):
        with tempfile.TemporaryDirectory() as scratch:
            command = ["form", "-q", "-t", scratch, "-d", f"CHANNEL={name}", "derive.frm"]
            write(name, subprocess.check_output(command, cwd=HERE, text=True))
