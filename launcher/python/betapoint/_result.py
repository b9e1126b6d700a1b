"""The outcome of a command."""

from __future__ import annotations

import html
import json
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from betapoint._errors import BetapointError

_SHOWN = ("status", "pf", "beta", "design", "objective", "calls")


class Result(Mapping[str, Any]):
    """The JSON of a command. Each key is also an attribute, so ``result.pf`` is ``result["pf"]``."""

    def __init__(self, content: dict[str, Any], page: Callable[[], str] | None = None) -> None:
        self._content = content
        self._page = page
        self._report: str | None = None

    def __getitem__(self, key: str) -> Any:
        return self._content[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._content)

    def __len__(self) -> int:
        return len(self._content)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._content:
            raise AttributeError(f"the result has no {name!r}; it has {', '.join(self._content)}")
        return self._content[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._content]

    def __reduce__(self) -> tuple[type[Result], tuple[dict[str, Any]], dict[str, Any]]:
        return Result, (self._content,), {"_report": self._report}

    def __repr__(self) -> str:
        parts = [f"{key}={self[key]!r}" for key in _SHOWN if key in self]
        if self.get("targets"):
            parts.append(f"meets_target={self['meets_target']!r}")
        if self.get("service_life") is not None:
            parts.append(f"service_life={self['service_life']!r}")
        if self.get("warnings"):
            parts.append(f"warnings={[warning['code'] for warning in self['warnings']]}")
        return f"Result({', '.join(parts or self)})"

    def to_html(self) -> str:
        """The report. It is drawn on the first request, by the process that ran the analysis."""
        if self._report is None:
            if self._page is None:
                raise BetapointError("this result has no report")
            self._report = self._page()
        return self._report

    def to_json(self) -> str:
        """The text that ``--json`` stands for."""
        return json.dumps(self._content, indent=2)

    def _repr_html_(self) -> str | None:
        try:
            page = self.to_html()
        except BetapointError:
            return None
        # The frame keeps the report's styles from changing the notebook's.
        return (
            f'<iframe title="Betapoint report" sandbox srcdoc="{html.escape(page)}"'
            ' style="width: 100%; height: 48em; border: 0; background: white"></iframe>'
        )
