"""The component under the real OpenMDAO."""

import math
import re
import unittest
from pathlib import Path

import openmdao.api as om
from openmdao.utils.assert_utils import assert_check_partials

from betapoint.openmdao import ReliabilityComponent

ROOT = Path(__file__).resolve().parents[3]
STANDARD = {"distribution": "normal", "mean": 0, "std": 1}


def alone(**options):
    problem = om.Problem(reports=False)
    problem.model.add_subsystem("reliability", ReliabilityComponent(**options), promotes=["*"])
    problem.setup()
    return problem


class Component(unittest.TestCase):
    def test_the_manual_reaches_the_optimum_of_wu_with_right_partials(self):
        """Wu, Shin, Sues and Cesare (2001) give an area of 9.5203."""
        recipe = re.search(r"(?s)```python\n(.*?)```", (ROOT / "docs/optimization.md").read_text())[1]
        names = {}
        exec(recipe.replace("wu-cantilever.yaml", (ROOT / "examples/wu-cantilever.yaml").as_posix()), names)
        problem = names["problem"]
        self.assertAlmostEqual(problem["area"].item(), 9.5203, delta=2e-4)
        self.assertAlmostEqual(problem["beta_stress"].item(), 3, delta=1e-4)
        partials = problem.check_partials(includes="reliability", form="central", step=1e-4, out_stream=None)
        self.assertEqual(len(partials["reliability"]), 4)
        assert_check_partials(partials, atol=0, rtol=1e-3)

    def test_a_python_model_an_array_and_a_constant(self):
        """With g = k + A[1] - A[2] u, beta is (k + A[1]) / A[2]."""
        problem = alone(
            problem={
                "variables": {"k": 1, "u": STANDARD},
                "design": {"A": {"size": 2, "lower": 1, "upper": 9}},
                "limit_state": "g",
            },
            model=lambda x: {"g": x["k"] + x["A"][0] - x["A"][1] * x["u"]},
            outputs=["g"],
            inputs=["A", "k"],
        )
        problem["A"] = [5, 2]
        problem.run_model()
        totals = problem.compute_totals("beta", ["A", "k"], return_format="array")
        for found, exact in zip([*problem["beta"], *totals[0]], [3, 0.5, -1.5, 0.5], strict=True):
            self.assertTrue(math.isclose(found, exact, rel_tol=1e-4), (found, exact))

    def test_a_missing_beta_or_partial_is_an_error(self):
        safe = alone(problem={"variables": {"k": 1, "u": STANDARD}, "limit_state": "k + u^2"}, inputs=["k"])
        self.assertRaisesRegex(om.AnalysisError, "no finite beta", safe.run_model)
        counted = alone(
            problem={"variables": {"n": 3, "u": STANDARD}, "limit_state": "sum(k=1..n, 1) - u"}, inputs=["n"]
        )
        counted.run_model()
        self.assertRaisesRegex(om.AnalysisError, "no derivative by n", counted.compute_totals, "beta", "n")
