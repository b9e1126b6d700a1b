#!/usr/bin/env python3
"""What Betapoint adds to each call of an external program, and how calls scale on two threads. Run it on an idle
machine. The journal goes to the temporary folder, so set TMPDIR to measure another disk."""

import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
REPEATS = 3
INSTANT = ["cat", "in.txt"]
BUSY = ["awk", "{for (i = 0; i < 5e6; i++) s += i; print $1}", "in.txt"]


def ours(program, samples, threads):
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "p.json")
        Path(folder, "in.template").write_text("{{R}}\n")
        model = {"provider": "command", "run": program, "inputs": {"in.txt": "in.template"}, "outputs": {"y": {}}}
        variables = {"R": {"distribution": "normal", "mean": 0, "std": 1}}
        file.write_text(json.dumps({"variables": variables, "model": model, "limit_state": "y"}))
        options = f"--method monte-carlo --samples {samples} --threads {threads} --json".split()
        start = time.perf_counter()
        result = json.loads(subprocess.check_output([ROOT / "betapoint", "run", file, *options]))
        assert (result["calls"], result["reused_calls"]) == (samples, 0)
        return time.perf_counter() - start


def bare(program, count):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.txt").write_text("0.5\n")
        start = time.perf_counter()
        for _ in range(count):
            subprocess.run(program, cwd=folder, stdout=subprocess.DEVNULL, check=True)
        return (time.perf_counter() - start) / count


def best(measure, *arguments):
    return min(measure(*arguments) for _ in range(REPEATS))


subprocess.run([ROOT / "betapoint", "--version"], stdout=subprocess.DEVNULL, check=True)  # any build happens here
print(f"load at the start {os.getloadavg()[0]:.1f}")
# The difference between two sizes leaves out the start of the process.
each = (best(ours, INSTANT, 2100, 1) - best(ours, INSTANT, 100, 1)) / 2000
alone = best(bare, INSTANT, 1000)
print(f"a call takes {1e3 * each:.2f} ms and the program alone {1e3 * alone:.2f} ms: {1e3 * (each - alone):.2f} ms added")
one, two = ours(BUSY, 160, 1), ours(BUSY, 160, 2)
print(f"160 calls that keep a core busy: {one:.1f} s on one thread and {two:.1f} s on two, a speed-up of {one / two:.2f}")
