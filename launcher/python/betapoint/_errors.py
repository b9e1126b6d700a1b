"""What the package raises, and warns of."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from betapoint._result import Result


class BetapointError(Exception):
    """Betapoint could not finish. ``result`` holds what it had by then, such as the results of the other cases."""

    result: Result | None = None


class BadInputError(BetapointError, ValueError):
    """The problem or an option is wrong, or the model returned something else than its outputs."""


class ModelFailedError(BetapointError):
    """The model gave no value where one was needed. Its own exception is the ``__cause__``."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has stopped the analysis. ``result`` holds the estimate so far, if there is one."""

    result: Result | None = None


class InconclusiveWarning(UserWarning):
    """A result has the status ``inconclusive``, so its figures must not be relied on."""
