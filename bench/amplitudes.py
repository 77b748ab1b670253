"""The exactly summed g g > t t~ g g beside MadGraph's Fortran, and each instruction set's gain."""

import math

from support import Verdicts, last_json, madgraph, probe

PROCESS = "g g > t t~ g g"


def main() -> None:
    verdicts = Verdicts()
    driver = madgraph.standalone(PROCESS, ["t"])
    ours = last_json([probe("amplitude_timing"), PROCESS])
    expected, fortran = madgraph.evaluate(driver, ours["momenta"], repeats=3000)
    scalar = ours["sets"]["scalar"][1]
    for name, (value, seconds) in ours["sets"].items():
        verdicts.check(
            math.isclose(value, expected, rel_tol=1e-8),
            f"{name}: equal, in {1e6 * seconds:.1f} us, {scalar / seconds:.1f} times scalar",
        )
    ratio = fortran / min(seconds for _, seconds in ours["sets"].values())
    verdicts.check(ratio >= 8, f"{ratio:.1f} times MadGraph's Fortran ({1e6 * fortran:.0f} us)")
    if "avx512" in ours["sets"]:
        verdicts.check(scalar / ours["sets"]["avx512"][1] >= 4, "AVX-512 is 4 times scalar")
    else:
        print("       this processor has no AVX-512")
    verdicts.finish()


if __name__ == "__main__":
    main()
