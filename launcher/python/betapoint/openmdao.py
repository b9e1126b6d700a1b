"""An OpenMDAO component that gives the beta of each limit state, with its partials."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import openmdao.api as om

import betapoint


class ReliabilityComponent(om.ExplicitComponent):  # type: ignore[misc]
    """Has an input for each design variable, and the output ``beta_NAME`` for each limit state.

    A limit state without a name gives ``beta``. Where a beta or a partial cannot be found, the component raises
    ``AnalysisError``. ``results`` holds the latest result of each limit state.
    """

    def initialize(self) -> None:
        self.options.declare("problem", recordable=False, desc="The path of a problem file, or a mapping.")
        self.options.declare("model", default=None, recordable=False, desc="As in betapoint.run.")
        self.options.declare("outputs", default=(), desc="The model's outputs, as in betapoint.run.")
        self.options.declare(
            "inputs", default=None, desc="The constants or design variables to take; by default all of the latter."
        )
        self.options.declare("method", default="form", types=str, desc="The noise of a sampler suits no gradient.")
        self.options.declare(
            "settings", default={}, types=dict, recordable=False, desc="Further keywords of betapoint.run."
        )
        self.results: dict[str, betapoint.Result] = {}

    def setup(self) -> None:
        understood = betapoint.check(
            self.options["problem"], self.options["outputs"], define=self.options["settings"].get("define")
        )
        constants = understood["constants"]
        names = self.options["inputs"] or dict.fromkeys(name.partition("[")[0] for name in understood["design"])
        self._elements = {name: _elements(name, constants) for name in names}
        if not self._elements:
            raise betapoint.BadInputError("the problem has no design variable; name constants, as in inputs=['L']")
        for name, elements in self._elements.items():
            self.add_input(name, np.array([constants[element] for element in elements]))
        self._limit_states = {
            "beta" if name == "limit_state" else f"beta_{name}": name for name in understood["limit_states"]
        }
        for output in self._limit_states:
            self.add_output(output)
        self.declare_partials("*", "*")
        self.results = {}
        self._analyzed_at: dict[str, dict[str, float]] = {}

    def compute(self, inputs: Any, outputs: Any) -> None:
        for output, limit_state in self._limit_states.items():
            outputs[output] = self._analyze(limit_state, inputs, sensitivities=False)["beta"]

    def compute_partials(self, inputs: Any, partials: Any) -> None:
        for output, limit_state in self._limit_states.items():
            result = self._analyze(limit_state, inputs, sensitivities=True)
            slopes = {row["name"]: row["beta"] for row in result["sensitivities"] if row["parameter"] == "value"}
            for name, elements in self._elements.items():
                for element in elements:
                    if slopes.get(element) is None:
                        raise self._failure(f"{output} has no derivative by {element}", result)
                partials[output, name] = [slopes[element] for element in elements]

    def _analyze(self, limit_state: str, inputs: Any, sensitivities: bool) -> betapoint.Result:
        values = {
            element: float(value)
            for name, elements in self._elements.items()
            for element, value in zip(elements, inputs[name], strict=True)
        }
        known = self.results.get(limit_state)
        if known and self._analyzed_at[limit_state] == values and (known["sensitivities"] or not sensitivities):
            return known
        settings = {"progress": False, "method": self.options["method"], **self.options["settings"]}
        settings |= {"only": limit_state, "sensitivities": sensitivities, "define": settings.get("define", {}) | values}
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", betapoint.InconclusiveWarning)
                result = betapoint.run(
                    self.options["problem"], self.options["model"], self.options["outputs"], **settings
                )
        except betapoint.ModelFailedError as error:
            raise om.AnalysisError(f"{self.msginfo}: {limit_state}: {error}") from error
        if result["status"] == "inconclusive" or result["beta"] is None:
            raise self._failure(f"{limit_state} has no finite beta that can be relied on at {values}", result)
        for warning in result["warnings"]:
            om.issue_warning(f"{limit_state}: {warning['message']} ({warning['code']})", prefix=self.msginfo)
        self.results[limit_state] = result
        self._analyzed_at[limit_state] = values
        return result

    def _failure(self, what: str, result: betapoint.Result) -> Exception:
        reasons = [warning["message"] for warning in result["warnings"]]
        error: Exception = om.AnalysisError("; ".join([f"{self.msginfo}: {what}", *reasons]))
        return error


def _elements(name: str, constants: Mapping[str, float]) -> list[str]:
    elements = [known for known in constants if known.partition("[")[0] == name]
    if not elements:
        raise betapoint.BadInputError(f"the problem has no constant or design variable {name!r}")
    return elements
