"""The Python package, on the library beside the program in SQUALL."""

import importlib.util
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from pathlib import Path

PROGRAM = Path(os.environ["SQUALL"])
LIBRARY = PROGRAM.with_name("libsquall.so")
SYSTEM_PYTHON = "/usr/bin/python3"
if not importlib.util.find_spec("numpy") and sys.executable != SYSTEM_PYTHON:
    os.execv(SYSTEM_PYTHON, [SYSTEM_PYTHON, *sys.argv])
# A library under the address sanitizer needs that to be loaded first. Python itself leaks.
if sanitizer := os.environ.pop("SQUALL_SANITIZER_RUNTIME", None):
    os.environ.update(LD_PRELOAD=sanitizer, ASAN_OPTIONS="detect_leaks=0")
    os.execv(sys.executable, [sys.executable, *sys.argv])
os.environ.pop("LD_PRELOAD", None)  # the program has its own copy
os.environ.update(SQUALL_LIBRARY=str(LIBRARY), OPENBLAS_NUM_THREADS="1")
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "python"))

import numpy as np  # noqa: E402
import squall  # noqa: E402

LEP = {"beams": "e+ e-", "energy": 91.2, "process": "e+ e- > j j", "integration.precision": 0.02}
SHARED = squall.Generator(**LEP, threads=2)


def momentum(rows):
    return [rows[name].sum() for name in ("e", "px", "py", "pz")]


def pair(pdg, energy):
    return [
        {"pdg": pdg, "px": energy, "colour": 7},
        {"pdg": -pdg, "px": -energy, "anticolour": 7},
    ]


class Package(unittest.TestCase):
    def test_batches_hold_the_single_events_and_outlive_later_ones(self):
        parts = list(SHARED.batches(300, 50, size=70, history=True, positions=True))
        self.assertEqual([len(part) for part in parts], [70, 70, 70, 70, 20])
        final, event, last = SHARED.batch(300, 50), SHARED.event(190), parts[2]
        self.assertEqual((last.index[0], event.index), (190, 190))
        for name in squall.PARTICLE.names:
            np.testing.assert_array_equal(
                getattr(last, name)[: last.offsets[1]], event.particles[name]
            )
        born = event.final["born"]
        self.assertEqual(max(last.ct[: last.offsets[1]]), max(event.vertices["ct"][born]))
        np.testing.assert_array_equal(final.px, np.hstack([p.px[p.status == 1] for p in parts]))
        np.testing.assert_allclose(final.sum_by_event(final.e), 91.2)
        np.testing.assert_array_equal(final.sum_by_event(final.charge), 0)
        energies = SHARED.batch(10).e
        kept = energies.copy()
        SHARED.batch(10, 10), SHARED.batch(10, 20)
        np.testing.assert_array_equal(energies, kept)

    def test_a_run_is_the_commands_and_its_file_is_read_to_the_end(self):
        with tempfile.TemporaryDirectory() as folder:
            ours, theirs = Path(folder, "a.lhe"), Path(folder, "b.lhe")
            summary = squall.Generator(**LEP, events=90, first=5).run(ours)
            words = [f"{key}={value}" for key, value in LEP.items()]
            command = [PROGRAM, "run", *words, "-n90", "--first=5", "-o", theirs, "--json"]
            printed = json.loads(subprocess.run(command, capture_output=True).stdout)
            self.assertEqual(ours.read_text(), theirs.read_text())
            self.assertAlmostEqual(summary.cross_section.value, printed["cross_section_pb"], 3)
            self.assertEqual((summary.next, summary.retries), (95, printed["retries"]))
            self.assertAlmostEqual(summary.mean_charged, printed["mean_charged"], 3)
            self.assertEqual(sum(map(len, squall.Generator(lhe=ours).batches(size=45))), 90)
            ours.write_text("<event".join(ours.read_text().split("<event")[:31]))
            batches = squall.Generator(lhe=ours).batches()
            self.assertEqual(len(next(batches)), 30)
            self.assertRaisesRegex(squall.InputError, "a.lhe:", next, batches)

    def test_a_new_energy_gives_the_events_of_a_generator_made_with_it(self):
        card = {"beams": "p p", "process": "non-diffractive"}
        changing = squall.Generator(**card, energy=900)
        before = changing.event(3).final
        changing.set_energy((300, 100))
        expected = squall.Generator(**card, energy=[300, 100]).event(3).final
        np.testing.assert_array_equal(changing.event(3).final, expected)
        self.assertRaisesRegex(squall.SettingError, "outside the range", changing.set_energy, 5)
        np.testing.assert_array_equal(changing.batch(1, 3).e, expected["e"])
        changing.set_energy(900)
        np.testing.assert_array_equal(changing.event(3).final, before)

    def test_the_callers_particles_keep_their_momentum(self):
        own = squall.Generator(beams="e+ e-", energy=100, process="external", check=True)
        beams = [{"pdg": -11, "status": -1, "pz": 50}, {"pdg": 11, "status": -1, "pz": -50}]
        hard = beams + [quark | {"status": 1} for quark in pair(4, 50)]
        meson = [{"pdg": 511, "pz": 12.0, "m": 5.27972}]
        for event, total in [
            (own.complete(hard, 1, weight=-2), [100, 0, 0, 0]),
            (own.hadronize(pair(5, 20), 1), [40, 0, 0, 0]),
            (own.decay(meson, 1), [np.hypot(12, 5.27972), 0, 0, 12]),
        ]:
            np.testing.assert_allclose(momentum(event.final), total, atol=1e-3)
            self.assertFalse(event.final["colour"].any() or np.any(abs(event.final["pdg"]) == 511))
        self.assertEqual(list(own.complete(hard, 1, weight=-2).weights), [-2])
        flights = [own.decay(meson, i).vertices["z"][0] for i in range(400)]
        self.assertAlmostEqual(np.mean(flights), 0.455 * 12 / 5.28, delta=0.2)  # c tau of the PDG
        own.on_stage("partons", lambda event: False)
        self.assertTrue(own.complete(hard, 1).vetoed)
        for call, rows, message in [
            (own.complete, hard[:3], "momentum is not conserved"),
            (own.complete, [*hard[:3], hard[3] | {"pdg": 999}], "event:4: unknown particle"),
            (own.hadronize, pair(1, 5)[:1], "particle 1 has a tag"),
            (own.hadronize, pair(5, 4), "too little mass"),
            (own.decay, pair(1, 5), "is a parton"),
            (own.decay, [meson[0] | {"m": 5.0}], "mass that its species cannot have"),
            (own.decay, [meson[0] | {"pz": np.nan}], "off its mass shell"),
        ]:
            self.assertRaisesRegex(squall.InputError, message, call, rows, 0)

    def test_errors_are_exceptions(self):
        with self.assertRaisesRegex(squall.SettingError, "did you mean 'process'"):
            squall.Generator(proces="x")
        self.assertRaises(squall.InputError, squall.Generator, lhe="missing.lhe")
        self.assertRaises(squall.OutputError, SHARED.run, "missing/folder.hepmc")
        self.assertRaises(squall.SettingError, SHARED.batch, -1)
        generator = squall.Generator(**LEP)
        generator.on_stage("final", lambda event: 1 / 0)
        self.assertRaises(ZeroDivisionError, generator.batch, 5)
        generator.on_stage("final", lambda event: generator.event(0))
        self.assertRaisesRegex(squall.SettingError, "its own generator", generator.batch, 5)
        generator.on_stage("final", None)
        np.testing.assert_array_equal(generator.batch(5).e, SHARED.batch(5).e)

    def test_python_runs_on_during_a_batch_and_can_interrupt_it(self):
        def interrupt():
            time.sleep(0.05)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        with self.assertRaises(KeyboardInterrupt):
            threading.Thread(target=interrupt).start()
            SHARED.batch(1e6)
        self.assertLess(SHARED.summary.events, 1e6)
        self.assertEqual(len(SHARED.batch(3)), 3)

    def test_a_matrix_element_is_the_textbooks(self):
        s, t, u = 1e4, -1e3, -9e3
        point = [[50, 0, 0, 50], [50, 0, 0, -50], [50, 30, 0, 40], [50, -30, 0, -40]]
        shape = (t**2 + u**2) * (32 / 27 / (t * u) - 8 / 3 / s**2) / 2
        values = squall.MatrixElement(process="u u~ > g g", model={"alpha_s": 0.1})([point] * 9)
        np.testing.assert_allclose(values, [(0.4 * np.pi) ** 2 * shape] * 9)


if __name__ == "__main__":
    unittest.main()
