"""Structural reliability analysis and design, with a model in Python.

>>> problem = {
...     "variables": {
...         "R": {"distribution": "normal", "mean": 400, "std": 30},
...         "S": {"distribution": "normal", "mean": 250, "std": 40},
...     },
...     "limit_state": "margin",
... }
>>> round(run(problem, model=lambda x: {"margin": x["R"] - x["S"]}, outputs=["margin"], method="form").beta, 3)
3.0
"""

from betapoint._commands import calibrate, check, optimize, run
from betapoint._errors import BadInputError, BetapointError, InconclusiveWarning, Interrupted, ModelFailedError
from betapoint._pool import close
from betapoint._result import Result

__all__ = [
    "BadInputError",
    "BetapointError",
    "InconclusiveWarning",
    "Interrupted",
    "ModelFailedError",
    "Result",
    "calibrate",
    "check",
    "close",
    "optimize",
    "run",
]
