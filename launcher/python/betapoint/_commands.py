"""The commands, as functions."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from betapoint import _pool
from betapoint._errors import BadInputError, InconclusiveWarning
from betapoint._exchange import Exchange
from betapoint._model import Model, Output, PythonModel
from betapoint._progress import Progress, ProgressDisplay
from betapoint._result import Result

Problem = Mapping[str, Any] | str | os.PathLike[str]


def run(
    problem: Problem,
    model: Model | None = None,
    outputs: Sequence[Output] = (),
    *,
    vectorized: bool = False,
    version: str | None = None,
    progress: Progress | bool | None = None,
    **options: Any,
) -> Result:
    """Finds the probability of failure, or that of each of the problem's cases.

    Args:
        problem: The path of a problem file, or a mapping of what that would hold.
        model: A function from a mapping of variables, constants and design variables to a mapping of outputs. It is
            called on this thread.
        outputs: The names by which the problem's formulas use the outputs. ``{"name": "sag", "size": 20}`` is an array.
        vectorized: Whether each value, in and out, is a sequence over the points that are wanted together.
        version: Names the state of the model. A journal reuses calls only under the same version. By default it is a
            digest of the code, which misses changes to other modules, to files, and to mutable objects.
        progress: Whether to show progress, or a function of the stage, the work done and its total. By default it
            shows in a terminal or a notebook.
        **options: The flags of ``betapoint run``, such as ``method="form"``, ``max_calls=500`` or ``define={"L": 6}``.

    Raises:
        BadInputError: The problem, an option or the shape of an output is wrong.
        ModelFailedError: The model gave no value. Its own exception is the cause.
        Interrupted: Ctrl-C was pressed.
    """
    return _execute("run", problem, _python_model(model, outputs, vectorized, version), progress, options)


def optimize(
    problem: Problem,
    model: Model | None = None,
    outputs: Sequence[Output] = (),
    *,
    vectorized: bool = False,
    version: str | None = None,
    progress: Progress | bool | None = None,
    **options: Any,
) -> Result:
    """Finds the best design that meets the targets. It takes what `run` does, with the flags of ``optimize``."""
    return _execute("optimize", problem, _python_model(model, outputs, vectorized, version), progress, options)


def calibrate(
    problem: Problem,
    model: Model | None = None,
    outputs: Sequence[Output] = (),
    *,
    vectorized: bool = False,
    version: str | None = None,
    progress: Progress | bool | None = None,
    **options: Any,
) -> Result:
    """Finds the factors that bring the betas of the cases nearest to the target. It takes what `run` does."""
    return _execute("calibrate", problem, _python_model(model, outputs, vectorized, version), progress, options)


def check(problem: Problem, outputs: Sequence[Output] = (), **options: Any) -> Result:
    """Validates a problem and says how it was understood. No model is called."""
    return _execute("check", problem, PythonModel(dict, outputs, False, "") if outputs else None, False, options)


def _python_model(
    model: Model | None, outputs: Sequence[Output], vectorized: bool, version: str | None
) -> PythonModel | None:
    if model is not None:
        return PythonModel(model, outputs, vectorized, version)
    if outputs or vectorized:
        raise BadInputError("outputs and vectorized describe a model; give one, as in model=solve")
    return None


def _execute(
    command: str,
    problem: Problem,
    model: PythonModel | None,
    progress: Progress | bool | None,
    options: Mapping[str, Any],
) -> Result:
    if not isinstance(problem, (Mapping, str, os.PathLike)):
        raise BadInputError(f"a problem is a mapping or the path of a file, but not {problem!r:.80}")
    request = {"command": command, "flags": list(_flags(options)), "problem": problem}
    if model:
        request["model"] = model.declaration()
    try:
        content = json.dumps(request, default=_plain).encode()
    except (TypeError, ValueError) as error:
        raise BadInputError(f"the problem cannot be read: {error}") from None
    with _pool.any_process() as process:
        result = Exchange(process, model, ProgressDisplay(progress)).run(content)
    if result.get("status") == "inconclusive":
        reasons = "; ".join(warning["message"] for warning in result.get("warnings", ()))
        warnings.warn(f"the result is inconclusive: {reasons}", InconclusiveWarning, stacklevel=3)
    return result


def _flags(options: Mapping[str, Any]) -> Iterator[str]:
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if isinstance(value, Mapping):
            yield from (f"{flag}={name}={_word(entry)}" for name, entry in value.items())
        elif value is not None:
            yield f"{flag}={_word(value)}"


def _word(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    try:
        return json.dumps(value, default=_plain)
    except TypeError as error:
        raise BadInputError(f"an option cannot be read: {error}") from None


def _plain(value: Any) -> Any:
    """Turns paths, other mappings, and NumPy's arrays and numbers into what JSON can hold."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    advice = "; give a function as model=, and use its outputs in a formula" if callable(value) else ""
    raise TypeError(f"{value!r:.80} is no number, text, list or mapping{advice}")
