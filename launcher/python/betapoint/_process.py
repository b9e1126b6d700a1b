"""One Betapoint process, and the frames that pass over its standard streams.

A frame is a byte for its kind, four for its length, and its content. ``FrameKind.java`` describes the kinds.
"""

from __future__ import annotations

import collections
import contextlib
import io
import os
import signal
import struct
import subprocess
import sys
import threading
from pathlib import Path
from typing import cast

from betapoint._errors import BetapointError

REQUEST, PAGE, VALUES, FAILURE, CANCEL = b"R", b"P", b"V", b"F", b"C"
NAMES, POINTS, PROGRESS, LOG, NOTICE, OUTPUT, DONE = b"N", b"X", b"G", b"L", b"M", b"O", b"D"

_GREETING = b"betapoint python-bridge 1\n"
_HEADER = struct.Struct(">cI")

# Betapoint gives a cancelled analysis ten seconds to end, and needs a moment to stop after that.
_STOP_SECONDS = 15


def carried_command() -> list[str]:
    """The product inside the wheel, or else that of the checkout in which the package lies."""
    package = Path(__file__).resolve().parent
    scripts = package / "product" / "bin"
    if scripts.is_dir():
        # The shell is named, since not every installer keeps a file executable.
        return [str(scripts / "betapoint.cmd")] if os.name == "nt" else ["sh", str(scripts / "betapoint")]
    if (package.parent.parent / "pom.xml").is_file():
        return [str(package.parents[2] / "betapoint")]
    raise BetapointError("this copy of the package carries no product; install the wheel, or set BETAPOINT")


class Process:
    """Betapoint ends by itself when its input closes, and so also when Python is killed."""

    def __init__(self) -> None:
        named = os.environ.get("BETAPOINT")
        command = [named] if named else carried_command()
        try:
            # In a session of its own it does not get the terminal's Ctrl-C, which would end it.
            self._child = subprocess.Popen(
                [*command, "python-bridge"],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except OSError as error:
            raise BetapointError(f"{command[-1]} could not be started: {error}") from error
        self._input = cast(io.FileIO, self._child.stdin)
        self._output = io.BufferedReader(cast(io.FileIO, self._child.stdout))
        self._last_errors: collections.deque[str] = collections.deque(maxlen=20)
        self._forwarder = threading.Thread(target=self._forward_errors, name="betapoint-stderr", daemon=True)
        self._forwarder.start()
        self.between_frames = True
        """False while a frame is partly read or written. An interrupt then leaves the streams unusable."""
        try:
            self._await_greeting()
        except BaseException:
            self.kill()
            raise

    def _forward_errors(self) -> None:
        # It reads without a buffer, whose lock would hang a forked child or the interpreter's exit.
        with cast(io.FileIO, self._child.stderr) as stream:
            for line in stream:
                text = line.decode(errors="replace")
                self._last_errors.append(text)
                with contextlib.suppress(OSError, ValueError):
                    print(text, end="", file=sys.stderr)

    def _await_greeting(self) -> None:
        # A wrapper script or a plugin may print before Betapoint takes the stream over.
        while not (line := self._output.readline()).endswith(_GREETING):
            if not line:
                raise self._ended("did not start")
            if line.startswith(_GREETING[:-2]):
                raise BetapointError("BETAPOINT names a version that does not fit this package; install its wheel")

    def _ended(self, what: str) -> BetapointError:
        self.stop()
        self._forwarder.join(1)
        reason = "".join(self._last_errors).strip()
        return BetapointError(f"Betapoint {what} (exit code {self._child.returncode})" + (reason and f": {reason}"))

    def is_running(self) -> bool:
        return not self._input.closed and self._child.poll() is None

    def send(self, kind: bytes, content: bytes = b"") -> None:
        self.between_frames = False
        rest = memoryview(_HEADER.pack(kind, len(content)) + content)
        try:
            while rest:
                rest = rest[self._input.write(rest) :]
        except (OSError, ValueError):
            raise self._ended("has ended unexpectedly") from None
        self.between_frames = True

    def receive(self) -> tuple[bytes, bytes]:
        # Waiting takes nothing from the stream, so Ctrl-C can end it safely.
        self._output.peek(1)
        self.between_frames = False
        kind, size = _HEADER.unpack(self._read(_HEADER.size))
        content = self._read(size)
        self.between_frames = True
        return kind, content

    def _read(self, size: int) -> bytes:
        content = self._output.read(size)
        if len(content) < size:
            raise self._ended("has ended unexpectedly")
        return content

    def stop(self) -> None:
        """Lets Betapoint end its programs and delete its temporary files, and waits for that."""
        self._input.close()
        # Whatever it still writes must fail, and not wait for a reader.
        self._output.raw.close()
        try:
            self._child.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.kill()

    def kill(self) -> None:
        if self._child.poll() is None:
            if sys.platform == "win32":
                self._child.kill()
            else:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(self._child.pid, signal.SIGKILL)
        self._input.close()
        self._output.raw.close()
        self._child.wait()

    def disown(self) -> None:
        """Closes a forked child's copy of the input, which would keep Betapoint alive after the parent."""
        self._input.close()
        self._output.raw.close()
        self._child.returncode = 0
