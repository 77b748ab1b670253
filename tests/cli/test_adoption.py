"""Squall in other people's surroundings: programs, batch farms and shells."""

import json
import math
import os
import re
import shutil
import unittest
from pathlib import Path

from harness import BUILD, LEP, ROOT, SQUALL, Case

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"


class Library(Case):
    def test_only_the_declared_calls_are_visible(self):
        headers = "".join(path.read_text() for path in (ROOT / "include/squall").iterdir())
        declared = set(re.findall(r"\b(squall_\w+)\(", headers)) - {"squall_callback"}
        for flag, name in ("-D", "libsquall.so"), ("-g", "libsquall.a"):
            listing = self.call("nm", flag, "--defined-only", BUILD / name)
            self.assertEqual(set(re.findall(r" [A-Z] ([a-zA-Z]\w*)", listing)), declared)

    def test_the_examples_print_what_is_known(self):
        def numbers(name):
            return [float(x) for x in re.findall(NUMBER, self.call(BUILD / f"example_{name}"))]

        self.assertEqual(numbers("batches"), [100, 13000])
        self.assertEqual(numbers("own_particles")[::2], [100, 40, 5.279])
        self.assertAlmostEqual(numbers("events")[3], 17.0, delta=1.5)  # from LEP, like the next
        self.assertAlmostEqual(numbers("veto")[0], 0.216, delta=0.02)
        textbook = (4 * math.pi * 0.118) ** 2 * 0.82 * (32 / 27 / 0.09 - 8 / 3) / 2
        self.assertAlmostEqual(numbers("matrix_element")[1], textbook, 5)


class Farm(Case):
    def tables(self, path):
        lines = Path(path).read_text().splitlines()
        return "\n".join(line for line in lines if not line.startswith(("Card:", "OwnError:")))

    def test_merged_jobs_are_one_run(self):
        Path("means.txt").write_text("analysis own\nuse identified\nkaons mean species=321\n")
        card = [
            "analyses=[event-shapes, means.txt]",
            "filter.hadrons=K+",
            "shower.variations=nonsingular.final=2",
        ]
        card += ["histograms={x: pt(j1), edges: [0, 25, 50]}", "weights.unweighted=false"]
        whole = json.loads(self.run_lep(*card, "-n300", "-o", "whole.yoda", "--json"))
        for first, n in (0, 70), (70, 30), (100, 200):
            self.run_lep(*card, "--first", first, "-n", n, "-o", f"{first}.yoda.gz")
        self.call(SQUALL, "merge", "100.yoda.gz", "0.yoda.gz", "-o", "two.yoda")
        merged = self.call(SQUALL, "merge", "two.yoda", "70.yoda.gz", "-o", "all.yoda", "--json")
        error = json.loads(merged)["cross_section_error_pb"]
        self.assertAlmostEqual(error / whole["cross_section_error_pb"], 1, delta=0.02)
        ours, theirs = (re.split(f"({NUMBER})", self.tables(f"{n}.yoda")) for n in ("all", "whole"))
        self.assertEqual(ours[::2], theirs[::2])
        pairs = [(float(a), float(b)) for a, b in zip(ours[1::2], theirs[1::2], strict=True)]
        apart = [(a, b) for a, b in pairs if a != b and not math.isclose(a, b, rel_tol=1e-7)]
        self.assertEqual(len(apart), 2 * self.tables("all.yoda").count("Path: /_XSEC"), apart)

        self.run_lep(*card, "energy=90", "--first=300", "-n9", "-o", "other.yoda")
        Path("cut.yoda").write_text(Path("two.yoda").read_text().partition("BEGIN YODA_COUNTER")[0])
        for name, message in [
            ("70.yoda.gz", "both hold event 70"),
            ("other.yoda", "different cards"),
            ("cut.yoda", "cut short"),
        ]:
            failure = self.call(SQUALL, "merge", "all.yoda", name, "-o", "new.yoda", status=2)
            self.assertIn(message, failure)

    def test_the_slurm_script_covers_every_event_once(self):
        Path("sbatch").write_text(
            "#!/bin/bash\n[[ $* =~ --array=0-([0-9]+) ]]\n"
            'for i in $(seq 0 "${BASH_REMATCH[1]:-0}")\n'
            'do SLURM_ARRAY_TASK_ID=$i sh -c "${*: -1}" || exit; done; echo 1'
        )
        Path("sbatch").chmod(0o755)
        path = {"PATH": f"{self.folder}:{BUILD}:{os.environ['PATH']}"}
        self.call(
            ROOT / "examples/clusters/slurm-array.sh", LEP[0], 2, "1e1", env=os.environ | path
        )
        self.assertRegex(Path("all.yoda").read_text(), r'Events: "\w+:0-20"')

    @unittest.skipUnless(
        shutil.which("mpirun") and b"libmpi" in SQUALL.read_bytes(), "needs a build with MPI"
    )
    def test_mpi_ranks_write_the_files_of_one_process(self):
        allowed = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
        allowed |= {"OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_btl": "^tcp,openib"}
        words = ["run", *LEP, "--first=900", "-n300", "integration.cache=none"]
        self.call(SQUALL, *words, "-o", "1.hepmc.zst", "-o", "1.yoda")
        outputs = ["-o", "2.hepmc.zst", "-o", "2.yoda"]
        self.call("mpirun", "-n", 2, SQUALL, *words, *outputs, env=os.environ | allowed)
        for ending in "hepmc.zst", "yoda":
            self.assertEqual(Path(f"1.{ending}").read_bytes(), Path(f"2.{ending}").read_bytes())


class Shell(Case):
    def test_the_manual_page_has_every_command_and_option(self):
        page = (ROOT / "packaging/squall.1").read_text().replace("\\-", "-")
        commands = set(re.findall(r"^  squall (\w+)", self.call(SQUALL, "--help"), re.M))
        self.assertEqual(commands, set(re.findall(r"\\fBsquall (\w+)", page)))
        for command in commands:
            text = self.call(SQUALL, command, "--help")
            self.assertIn(f"squall {command}", text.partition("Examples:")[2])
            for option in re.findall(r"--\w+", text):
                self.assertIn(option, page)

    def test_completion_knows_commands_options_keys_and_choices(self):
        script = (
            'source "$0"; COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDS=($1)\n'
            'COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _squall; echo "${COMPREPLY[*]}"'
        )
        for line, expected in [
            ("mer", "merge"),
            ("run --fi", "--first"),
            ("xsec filter.rep", "filter.repeat="),
            ("run hadronization.model=cl", "cluster"),
        ]:
            found = self.call(
                "bash", "-c", script, ROOT / "packaging/completion.bash", f"{SQUALL} {line}"
            )
            self.assertEqual(found.strip(), expected)


if __name__ == "__main__":
    unittest.main()
