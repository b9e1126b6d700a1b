"""A digest that stands for a function in a journal, so that editing the function sets its calls aside."""

from __future__ import annotations

import contextlib
import functools
import hashlib
import inspect
import numbers
from types import CodeType
from typing import Any


def fingerprint(function: Any) -> str:
    """Covers its code, the functions of its own module that it calls, and the numbers and texts that these use."""
    return hashlib.sha256(_describe(function, set(), None).encode(errors="replace")).hexdigest()


def _describe(value: Any, seen: set[int], module: str | None) -> str:
    """Any other object counts only by its type, since it may be a log, or print an address that differs each run."""
    if isinstance(value, (numbers.Number, str, bytes)):
        return repr(value)
    if isinstance(value, (tuple, frozenset)):
        items = [_describe(item, seen, module) for item in value]
        return repr(sorted(items) if isinstance(value, frozenset) else items)
    if isinstance(value, CodeType):
        return _describe((value.co_code, value.co_names, value.co_consts), seen, module)
    if isinstance(value, functools.partial):
        return _describe((value.func, value.args, tuple(value.keywords.items())), seen, module)
    if inspect.ismethod(value):
        return _describe(value.__func__, seen, module)
    if inspect.isfunction(value):
        return _describe_function(inspect.unwrap(value), seen, module)
    if module is None and callable(value) and inspect.isfunction(type(value).__call__):
        return _describe(type(value).__call__, seen, module)
    return type(value).__name__


def _describe_function(function: Any, seen: set[int], module: str | None) -> str:
    if not inspect.isfunction(function) or id(function) in seen or module not in (None, function.__module__):
        return str(getattr(function, "__name__", ""))
    seen.add(id(function))
    bound = [function.__globals__.get(name) for name in _names(function.__code__)]
    for cell in function.__closure__ or ():
        # A cell is empty until its variable is first assigned.
        with contextlib.suppress(ValueError):
            bound.append(cell.cell_contents)
    defaults = (function.__defaults__, tuple((function.__kwdefaults__ or {}).items()))
    return _describe((function.__code__, defaults, tuple(bound)), seen, function.__module__)


def _names(code: CodeType) -> list[str]:
    inner = [name for constant in code.co_consts if isinstance(constant, CodeType) for name in _names(constant)]
    return [*code.co_names, *inner]
