"""Calls the user's function on the points that Betapoint sends, and checks what it returns."""

from __future__ import annotations

import array
import functools
import numbers
from collections.abc import Callable, Mapping, Sequence
from types import ModuleType
from typing import Any

from betapoint._errors import BadInputError
from betapoint._fingerprint import fingerprint

Model = Callable[[Any], Mapping[str, Any]]
Output = str | Mapping[str, Any]

# A name and the size of its array, which is 0 for a scalar.
_Symbol = tuple[str, int]


@functools.cache
def _numpy() -> ModuleType | None:
    try:
        import numpy
    except ImportError:
        return None
    return numpy


class ModelRaised(Exception):
    """Marks its cause as the model's own exception, which fails one call and not the analysis."""


class PythonModel:
    """Values travel as doubles in the machine's order: a row for each scalar or element, with one entry a point."""

    def __init__(self, function: Model, outputs: Sequence[Output], vectorized: bool, version: str | None) -> None:
        if not callable(function):
            raise BadInputError(f"model must be a function, but is {function!r}")
        if isinstance(outputs, (str, Mapping)) or not outputs:
            raise BadInputError("outputs must list what the model returns, as in outputs=['stress', 'sag']")
        self._function = function
        self._outputs = [_output(entry) for entry in outputs]
        self._vectorized = vectorized
        self._version = version
        self._inputs: list[_Symbol] = []
        self._rows = 0

    def declaration(self) -> dict[str, Any]:
        version = fingerprint(self._function) if self._version is None else str(self._version)
        return {"outputs": self._outputs, "vectorized": self._vectorized, "version": version}

    def set_inputs(self, symbols: list[_Symbol]) -> None:
        self._inputs = symbols
        self._rows = sum(size or 1 for _, size in symbols)

    def answer(self, content: bytes) -> bytes:
        values = memoryview(content).cast("d")
        points = (len(values) // self._rows,) if self._vectorized else ()
        x = self._columns(values, *points) if points else self._point(values.tolist())
        try:
            returned = self._function(x)
        except Exception as error:
            raise ModelRaised from error
        if not hasattr(returned, "keys"):
            example = f"{{{self._outputs[0][0]!r}: ...}}"
            raise BadInputError(f"the model must return a mapping, as in {example}, but returned {returned!r:.80}")
        missing = [name for name, _ in self._outputs if name not in returned]
        if missing:
            raise BadInputError(f"the model did not return {missing[0]!r}, but {list(returned.keys())}")
        return b"".join(
            _encode(name, returned[name], (*points, size) if size else points) for name, size in self._outputs
        )

    def _point(self, values: Sequence[float]) -> dict[str, Any]:
        x: dict[str, Any] = {}
        first = 0
        for name, size in self._inputs:
            if size:
                numpy = _numpy()
                x[name] = numpy.array(values[first : first + size]) if numpy else values[first : first + size]
            else:
                x[name] = values[first]
            first += size or 1
        return x

    def _columns(self, values: memoryview[float], points: int) -> dict[str, Any]:
        numpy = _numpy()
        if numpy:
            rows = numpy.array(values).reshape(self._rows, points)
        else:
            rows = [values[first : first + points].tolist() for first in range(0, len(values), points)]
        x: dict[str, Any] = {}
        first = 0
        for name, size in self._inputs:
            if size:
                part = rows[first : first + size]
                x[name] = part.T if numpy else [list(point) for point in zip(*part, strict=True)]
            else:
                x[name] = rows[first]
            first += size or 1
        return x


def _output(entry: Output) -> _Symbol:
    if isinstance(entry, str):
        return entry, 0
    if isinstance(entry, Mapping) and set(entry) == {"name", "size"}:
        size = entry["size"]
        if isinstance(size, numbers.Integral) and int(size) > 0:
            return str(entry["name"]), int(size)
    raise BadInputError(f"an output is a name, or an array as in {{'name': 'sag', 'size': 20}}, but not {entry!r}")


def _encode(name: str, value: Any, shape: tuple[int, ...]) -> bytes:
    if not shape and isinstance(value, float):
        return array.array("d", (value,)).tobytes()
    numpy = _numpy()
    try:
        if not numpy:
            return array.array("d", _flatten(value, shape)).tobytes()
        given = numpy.asarray(value)
        # Solvers often return one number as an array. Nothing else is broadcast, since that would hide a mistake such
        # as a maximum over all points.
        if given.dtype.kind in "iuf" and (given.shape == shape or (not shape and given.size == 1)):
            return bytes(given.astype(float).T.tobytes())
    except (TypeError, ValueError):
        pass
    wanted = f"real numbers of shape {shape}" if shape else "a real number"
    raise BadInputError(f"the model's output {name!r} must be {wanted}, but is {value!r:.80}")


def _flatten(value: Any, shape: tuple[int, ...]) -> list[float]:
    """The numbers of nested sequences, with the first index running fastest."""
    if not shape:
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise TypeError
        return [float(value)]
    if len(value) != shape[0]:
        raise ValueError
    return [number for row in zip(*(_flatten(item, shape[1:]) for item in value), strict=True) for number in row]
