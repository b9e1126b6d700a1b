"""How the process starts and ends."""

import os
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path
from unittest import mock

import betapoint
from betapoint import _pool

# It forks a child that stays, as multiprocessing does, and then hangs in the model.
HANGING = """
import os, time, betapoint

def model(x):
    forked = os.fork()
    if forked:
        print(next(iter(betapoint._pool._started))._child.pid, forked, flush=True)
    time.sleep(600)

problem = {"variables": {"u": {"distribution": "normal", "mean": 0, "std": 1}}, "limit_state": "g"}
betapoint.run(problem, model, ["g"])
"""


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Lifetime(unittest.TestCase):
    @unittest.skipUnless(sys.platform == "linux", "it reads /proc")
    def test_the_process_ends_when_python_is_killed(self):
        with subprocess.Popen([sys.executable, "-c", HANGING], stdout=subprocess.PIPE, text=True) as python:
            java, forked = map(int, python.stdout.readline().split())
            self.addCleanup(os.kill, forked, signal.SIGKILL)
            self.assertTrue(is_running(java))
            python.kill()
        deadline = time.monotonic() + 60
        while is_running(java) and time.monotonic() < deadline:
            time.sleep(0.05)
        self.assertFalse(is_running(java))

    def test_a_process_that_dies_is_reported(self):
        def fatal(x):
            for process in _pool._started:
                process._child.kill()
                process._child.wait()
            return {"g": 1.0}

        problem = {"variables": {"u": {"distribution": "normal", "mean": 0, "std": 1}}, "limit_state": "g"}
        with self.assertRaisesRegex(betapoint.BetapointError, "ended unexpectedly"):
            betapoint.run(problem, fatal, ["g"])

    @unittest.skipIf(sys.platform == "win32", "it needs a shell")
    def test_a_missing_command_or_java_is_named(self):
        for name, message in [("BETAPOINT", "/nowhere could not be started"), ("JAVA_HOME", "java was not found")]:
            with mock.patch.dict(os.environ, {name: "/nowhere"}):
                self.assertRaisesRegex(betapoint.BetapointError, message, betapoint.check, {})
