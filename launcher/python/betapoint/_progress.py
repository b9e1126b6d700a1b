"""Shows how far an analysis has got."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable

Progress = Callable[[str, int, int], object]

# A shorter analysis is over before its progress could be read.
_QUIET_SECONDS = 1.0


class ProgressDisplay:
    """Keeps one line on stderr up to date, or hands the progress to the user's function."""

    def __init__(self, wanted: Progress | bool | None) -> None:
        self._listener = wanted if callable(wanted) else None
        self._shown = _is_watched() if wanted is None else wanted is True
        self._from = time.monotonic() + (_QUIET_SECONDS if wanted is None else 0)
        self._held = ""
        self._width = 0

    def update(self, stage: str, done: int, total: int) -> None:
        if self._listener:
            self._listener(stage, done, total)
        elif self._shown and time.monotonic() >= self._from:
            self.log("")
            line = f"{stage}: {done:,} of {total:,}"
            _write(f"\r{line:<{self._width}}")
            self._width = max(self._width, len(line))

    def log(self, lines: str) -> None:
        """Shows lines that stay, such as the cycles of an optimization."""
        if self._shown:
            self._held += lines
            if self._held and time.monotonic() >= self._from:
                self.clear()
                _write(self._held)
                self._held = ""

    def notice(self, message: str) -> None:
        self.clear()
        _write(f"betapoint: {message}\n")

    def clear(self) -> None:
        if self._width:
            _write(f"\r{'':<{self._width}}\r")
            self._width = 0


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def _write(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)
