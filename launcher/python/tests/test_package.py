"""The package on a real Betapoint process. R - S has beta = (400 - 250) / hypot(30, 40) = 3."""

import contextlib
import doctest
import io
import math
import os
import pickle
import re
import signal
import sys
import tempfile
import threading
import unittest
from pathlib import Path
from unittest import mock

import betapoint
from betapoint import _model, _pool

VARIABLES = {
    "R": {"distribution": "normal", "mean": 400, "std": 30},
    "S": {"distribution": "normal", "mean": 250, "std": 40},
}
PROBLEM = {"variables": VARIABLES, "limit_state": "margin"}
ENDLESS = {"method": "monte-carlo", "samples": 10**15}


def margin(x):
    return {"margin": x["R"] - x["S"]}


def run(model=margin, problem=PROBLEM, **options):
    return betapoint.run(problem, model, ["margin"], **{"method": "form", **options})


def load_tests(loader, tests, pattern):
    tests.addTests(doctest.DocTestSuite(betapoint))
    return tests


class Results(unittest.TestCase):
    def test_keys_are_attributes_and_survive_pickling(self):
        result = run()
        self.assertAlmostEqual(result.beta, 3, 6)
        self.assertEqual(result.pf, result["pf"])
        self.assertEqual(pickle.loads(pickle.dumps(result)), result)
        self.assertIn("status='approximate'", repr(result))
        with self.assertRaisesRegex(AttributeError, "beta"):
            _ = result.bta

    def test_the_verdict_against_a_named_target(self):
        result = run(problem={**PROBLEM, "target_beta": "EN 1990 RC2 50 years"})
        self.assertIs(result.meets_target, False)
        self.assertEqual(result.targets[0]["reference_period"], 50)
        self.assertIn("meets_target=False", repr(result))

    def test_a_bad_case_loses_no_other_and_cases_may_size_an_array(self):
        loads = {"distribution": "normal", "size": "n", "mean": 0, "std": 1}
        cases = [{"n": 1}, {"n": -1}, {"n": 4}]
        problem = {"variables": {"n": 1, "F": loads}, "limit_state": "margin", "cases": cases}
        with self.assertRaisesRegex(betapoint.BadInputError, "in case 2") as caught:
            run(lambda x: {"margin": 4 - sum(x["F"])}, problem)
        betas = [case["beta"] and round(case["beta"], 4) for case in caught.exception.result.cases]
        self.assertEqual(betas, [4, None, 2])

    def test_calibrate_passes_the_factors_to_the_model(self):
        problem = PROBLEM | {"design": {"k": {"lower": 0, "upper": 100}}, "target_beta": 2.5}
        found = betapoint.calibrate(problem, lambda x: {"margin": x["R"] - x["S"] - x["k"]}, ["margin"], method="form")
        self.assertAlmostEqual(found.design["k"], 25, 2)

    def test_a_notebook_shows_the_report_of_each_result(self):
        first = run()
        second = run(lambda x: {"margin": x["R"] - x["S"] - 50})
        self.assertIn("<svg", first.to_html())
        self.assertIn("3.000", first.to_html())
        self.assertRegex(second._repr_html_(), r"(?s)^<iframe .*2\.000")

    def test_a_file_with_a_limit_state_of_its_own_and_a_constant(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "rod.yaml")
            file.write_text(
                "variables: {k: 1, u: {distribution: normal, mean: 0, std: 1}}\nlimit_states: {a: 3 - u, b: k + u}"
            )
            self.assertAlmostEqual(betapoint.run(file, method="form", only="b", define={"k": 4}).beta, 4, 6)
            self.assertEqual(betapoint.check(str(file)).limit_states, ["a", "b"])

    def test_an_infinite_bound_is_an_open_end(self):
        half_normal = {"distribution": "normal", "mean": 0, "std": 1, "truncate": (0, math.inf)}
        result = betapoint.run({"variables": {"u": half_normal}, "limit_state": "3 - u"}, method="form")
        self.assertAlmostEqual(result.pf, math.erfc(3 / math.sqrt(2)), 5)

    def test_the_manual(self):
        page = Path(__file__).resolve().parents[3] / "docs/python.md"
        names = {}
        exec(re.search(r"(?s)```python\n(.*?)```", page.read_text())[1], names)
        self.assertAlmostEqual(names["result"].pf / 1.35e-3, 1, delta=0.1)
        self.assertAlmostEqual(names["optimum"].design["a"], 1, 3)

    def test_an_inconclusive_result_warns(self):
        with self.assertWarnsRegex(betapoint.InconclusiveWarning, "budget"):
            self.assertEqual(run(max_calls=2).status, "inconclusive")

    def test_an_optimum(self):
        problem = PROBLEM | {"design": {"a": {"lower": 0.5, "upper": 3}}, "minimize": "mass", "target_beta": 3}
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            optimum = betapoint.optimize(
                problem,
                lambda x: {"margin": x["a"] * x["R"] - x["S"], "mass": 2 * x["a"]},
                ["margin", "mass"],
                method="form",
                progress=True,
            )
        self.assertAlmostEqual(optimum.objective, 2, 2)
        self.assertIn("objective", shown.getvalue())
        self.assertIn("<svg", optimum.to_html())


class Models(unittest.TestCase):
    def test_arrays_in_and_out_with_and_without_numpy(self):
        """The second output is 2 F[1] + 3 F[2], of mean 5 and variance 13."""
        loads = {"distribution": "normal", "size": 2, "mean": 1, "std": 1}
        problem = {"variables": {"F": loads, "w": [2, 3]}, "limit_state": "15 - total[2]"}

        def single(x):
            return {"total": [0, x["w"][0] * x["F"][0] + x["w"][1] * x["F"][1]]}

        def many(x):
            return {"total": [single({"w": w, "F": f})["total"] for w, f in zip(x["w"], x["F"], strict=True)]}

        for numpy in (_model._numpy(), None):
            for model in (single, many):
                with self.subTest(numpy=bool(numpy), model=model), mock.patch.object(_model, "_numpy") as found:
                    found.return_value = numpy
                    outputs = [{"name": "total", "size": 2}]
                    result = betapoint.run(problem, model, outputs, vectorized=model is many, method="form", batch=8)
                    self.assertAlmostEqual(result.beta, 10 / math.sqrt(13), 6)

    def test_a_model_may_print_and_is_called_on_this_thread(self):
        threads = set()

        def talkative(x):
            threads.add(threading.current_thread())
            print(".", end="", flush=True)
            os.write(1, b".")
            return margin(x)

        self.assertAlmostEqual(run(talkative).beta, 3, 6)
        self.assertEqual(threads, {threading.current_thread()})

    def test_its_exception_is_the_cause_or_counts_as_a_failure(self):
        def diverging(x):
            if x["S"] > 330:
                raise ArithmeticError(f"diverged under {x['S']}")
            return {"margin": 1.0}

        with self.assertRaisesRegex(betapoint.ModelFailedError, r"diverged under .* at R = ") as caught:
            run(diverging, method="monte-carlo", samples=2000)
        self.assertIsInstance(caught.exception.__cause__, ArithmeticError)
        self.assertIn(str(caught.exception.__cause__), str(caught.exception))
        lower, upper = run(diverging, method="monte-carlo", samples=2000, on_error="fail").interval
        self.assertTrue(lower < 0.02275 < upper)

    def test_what_is_no_output_is_refused(self):
        for returned, vectorized, message in [
            (1.0, False, "must return a mapping"),
            ({"Margin": 1.0}, False, "did not return 'margin'"),
            ({"margin": None}, False, "must be a real number"),
            ({"margin": (-1) ** 0.5}, False, "must be a real number"),
            ({"margin": 1.0}, True, "of shape"),
        ]:
            with self.subTest(returned), self.assertRaisesRegex(betapoint.BadInputError, message):
                run(lambda x, returned=returned: returned, vectorized=vectorized)

    def test_a_wrong_problem_or_option_names_its_place(self):
        wrong = {"variables": {"R": {"distribution": "normal", "mean": 1, "std": -1}}, "limit_state": "margin"}
        with self.assertRaisesRegex(betapoint.BadInputError, r"problem\.variables\.R"):
            run(problem=wrong)
        with self.assertRaisesRegex(betapoint.BadInputError, "--max-calls"):
            run(max_call=5)

    def test_a_journal_holds_until_the_function_changes(self):
        def model(factor):
            return lambda x: {"margin": x["R"] - factor * x["S"]}

        with tempfile.TemporaryDirectory() as folder:
            journal = Path(folder, "rod.journal")
            calls = run(model(1), journal=journal).calls
            self.assertEqual(run(model(1), journal=journal).reused_calls, calls)
            self.assertEqual(run(model(1.2), journal=journal).reused_calls, 0)


class Stopping(unittest.TestCase):
    def assert_goes_on_in_the_same_process(self):
        before = list(_pool._started)
        self.assertAlmostEqual(run().beta, 3, 6)
        self.assertEqual(list(_pool._started), before)

    def test_ctrl_c_in_the_model_stops_at_once(self):
        calls = []

        def interrupted(x):
            calls.append(x)
            if len(calls) == 1500:
                raise KeyboardInterrupt
            return {"margin": x["S"] - 250}

        with self.assertRaises(betapoint.Interrupted) as caught:
            run(interrupted, **ENDLESS)
        self.assertEqual(len(calls), 1500)
        self.assertAlmostEqual(caught.exception.result.pf, 0.5, delta=0.06)
        self.assert_goes_on_in_the_same_process()

    @unittest.skipIf(sys.platform == "win32", "it sends a signal")
    def test_ctrl_c_while_waiting_gives_the_estimate_so_far(self):
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        timer = threading.Timer(0.03, signal.pthread_kill, (threading.get_ident(), signal.SIGINT))

        def progress(stage, done, total):
            if done > 100_000 and timer.ident is None:
                timer.start()

        with self.assertRaises(betapoint.Interrupted) as caught:
            betapoint.run(PROBLEM | {"limit_state": "S - 250"}, progress=progress, **ENDLESS)
        self.assertAlmostEqual(caught.exception.result.pf, 0.5, delta=0.01)
        self.assert_goes_on_in_the_same_process()
