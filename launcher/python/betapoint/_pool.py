"""Keeps the process between analyses. A further one is started only for analyses that run at the same time."""

from __future__ import annotations

import atexit
import contextlib
import os
import threading
from collections.abc import Iterator

from betapoint._errors import BetapointError
from betapoint._process import Process

_Surroundings = tuple[str | None, ...]

_lock = threading.Lock()
_started: dict[Process, _Surroundings] = {}
_idle: list[Process] = []


def _surroundings() -> _Surroundings:
    """What a process keeps from its start, and an analysis may depend on."""
    return (os.getcwd(), *map(os.environ.get, ("BETAPOINT", "BETAPOINT_JAVA_OPTS", "JAVA_HOME", "PATH")))


@contextlib.contextmanager
def any_process() -> Iterator[Process]:
    now = _surroundings()
    with _lock:
        outdated = [process for process in _idle if _started[process] != now or not process.is_running()]
        _forget(outdated)
        chosen = _idle.pop() if _idle else None
    for process in outdated:
        process.stop()
    if chosen is None:
        chosen = Process()
        with _lock:
            _started[chosen] = now
    try:
        yield chosen
    finally:
        _release(chosen)


@contextlib.contextmanager
def same_process(process: Process) -> Iterator[Process]:
    with _lock:
        if process not in _idle or not process.is_running():
            raise BetapointError("the process that ran this analysis is busy or has ended; run it with report=FILE")
        _idle.remove(process)
    try:
        yield process
    finally:
        _release(process)


def _release(process: Process) -> None:
    with _lock:
        if process in _started:
            _idle.append(process)


def _forget(processes: list[Process]) -> None:
    for process in processes:
        del _started[process]
        if process in _idle:
            _idle.remove(process)


def close() -> None:
    """Ends Betapoint, as leaving Python does. The next analysis starts it again."""
    with _lock:
        processes = list(_started)
        _forget(processes)
    for process in processes:
        process.stop()


def _after_fork() -> None:
    global _lock
    _lock = threading.Lock()
    for process in _started:
        process.disown()
    _forget(list(_started))


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
