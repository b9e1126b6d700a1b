"""Takes one command from its request to its result, and answers the model calls in between."""

from __future__ import annotations

import collections
import functools
import json
from typing import Any

from betapoint import _pool
from betapoint import _process as frames
from betapoint._errors import BadInputError, BetapointError, Interrupted, ModelFailedError
from betapoint._model import ModelRaised, PythonModel
from betapoint._process import Process
from betapoint._progress import ProgressDisplay
from betapoint._result import Result

_INCONCLUSIVE = 3
_ERRORS = {2: BadInputError, 4: ModelFailedError}

# An exception keeps the model's local variables alive, so only the latest few are held.
_MAX_EXCEPTIONS = 16
_MAX_REASON = 2000


class Exchange:
    def __init__(self, process: Process, model: PythonModel | None, progress: ProgressDisplay) -> None:
        self._process = process
        self._model = model
        self._progress = progress
        self._raised: collections.OrderedDict[str, BaseException] = collections.OrderedDict()
        self._first_raised: dict[str, BaseException] = {}
        self._output = b""
        self._ending: dict[str, Any] | None = None

    def run(self, request: bytes) -> Result:
        try:
            self._process.send(frames.REQUEST, request)
            while self._ending is None:
                self._handle(*self._process.receive())
        except KeyboardInterrupt as interrupt:
            interrupted = Interrupted()
            interrupted.result = self._cancel()
            raise interrupted.with_traceback(interrupt.__traceback__) from None
        except BaseException:
            self._cancel()
            raise
        finally:
            self._progress.clear()
        result = self._result()
        if result is not None and self._ending["exit"] in (0, _INCONCLUSIVE):
            return result
        message = self._ending["error"].strip().removeprefix("betapoint: ")
        error = _ERRORS.get(self._ending["exit"], BetapointError)(message)
        error.result = result
        raise error from self._cause(message) if isinstance(error, ModelFailedError) else None

    def _handle(self, kind: bytes, content: bytes) -> None:
        if kind == frames.POINTS and self._model:
            try:
                self._process.send(frames.VALUES, self._model.answer(content))
            except ModelRaised as raised:
                self._process.send(frames.FAILURE, self._remember(raised.__cause__ or raised).encode())
        elif kind == frames.NAMES and self._model:
            self._model.set_inputs(json.loads(content)["names"])
        elif kind == frames.PROGRESS:
            self._progress.update(**json.loads(content))
        elif kind == frames.LOG:
            self._progress.log(content.decode())
        elif kind == frames.NOTICE:
            self._progress.notice(content.decode())
        else:
            self._collect(kind, content)

    def _collect(self, kind: bytes, content: bytes) -> None:
        if kind == frames.OUTPUT:
            self._output = content
        elif kind == frames.DONE:
            self._ending = json.loads(content)

    def _remember(self, error: BaseException) -> str:
        reason = f"{type(error).__name__}: {error}"[:_MAX_REASON].encode(errors="replace").decode()
        if len(self._first_raised) < _MAX_EXCEPTIONS:
            self._first_raised.setdefault(reason, error)
        self._raised[reason] = error
        self._raised.move_to_end(reason)
        if len(self._raised) > _MAX_EXCEPTIONS:
            self._raised.popitem(last=False)
        return reason

    def _cause(self, message: str) -> BaseException | None:
        """The exception that the message quotes. A method may have passed over others."""
        known = self._first_raised | self._raised
        quoted = [reason for reason in known if reason in message]
        if quoted:
            return known[max(quoted, key=len)]
        return next((error for error in known.values() if f"{type(error).__name__}: " in message), None)

    def _cancel(self) -> Result | None:
        """Stops the analysis and waits for its end, so that the process can serve the next one."""
        try:
            if not self._process.is_running() or not self._process.between_frames:
                self._process.stop()
                return None
            self._process.send(frames.CANCEL)
            while self._ending is None:
                self._collect(*self._process.receive())
        except BetapointError:
            return None
        except BaseException:
            # A second Ctrl-C does not wait.
            self._process.kill()
            raise
        return self._result()

    def _result(self) -> Result | None:
        if not self._output or self._ending is None:
            return None
        page = self._ending["page"]
        return Result(json.loads(self._output), page and functools.partial(_report, self._process, page))


def _report(process: Process, page: int) -> str:
    with _pool.same_process(process):
        try:
            process.send(frames.PAGE, str(page).encode())
            kind, content = process.receive()
        except BaseException:
            process.stop()
            raise
    if kind != frames.OUTPUT:
        raise BetapointError(content.decode())
    return content.decode()
