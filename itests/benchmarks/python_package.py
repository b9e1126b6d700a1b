#!/usr/bin/env python3
"""What the Python package adds to a model call, and a whole warm analysis. The CPU time is that of both processes, and
is given only on Linux."""

import os
import statistics
import sys
import time
from pathlib import Path

from product import ROOT, say

sys.path.insert(0, str(ROOT / "launcher/python"))
import betapoint

PROBLEM = {
    "variables": {
        "R": {"distribution": "lognormal", "mean": 300, "std": 30},
        "S": {"distribution": "gumbel", "mean": 150, "std": 25},
    },
    "limit_state": "margin",
}
WARM_UP = 300


def run(**options):
    return betapoint.run(PROBLEM, lambda x: {"margin": x["R"] - x["S"]}, ["margin"], progress=False, **options)


def cpu_seconds():
    children = Path(f"/proc/self/task/{os.getpid()}/children")
    if not children.exists():
        return float("nan")
    fields = [
        Path(f"/proc/{child}/stat").read_text().rpartition(")")[2].split() for child in children.read_text().split()
    ]
    return time.process_time() + sum(int(stat[11]) + int(stat[12]) for stat in fields) / os.sysconf("SC_CLK_TCK")


def measure(name, repeats, per, **options):
    """Prints the median wall time and the mean CPU time of a repeat, divided by `per`."""
    cpu = cpu_seconds()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = run(**options)
        times.append(time.perf_counter() - start)
    cpu = (cpu_seconds() - cpu) / repeats
    say(f"{name}: {1e3 * statistics.median(times) / per:.4f} ms, CPU {1e3 * cpu / per:.4f} ms ({result.calls:,} calls)")


say(f"load {os.getloadavg()[0]:.1f}")
betapoint.check(ROOT / "examples/cantilever.yaml")
betapoint.close()
started = time.perf_counter()
run(method="form")
say(f"first form, with the start: {time.perf_counter() - started:.2f} s")
measure("form, runs 2 to 21", 20, 1, method="form")
for _ in range(WARM_UP):
    run(method="form")
measure(f"form, after {WARM_UP} more", 200, 1, method="form")
measure("a call", 5, 10_000, method="monte-carlo", samples=10_000)
measure("a point of a vectorized call", 5, 1_000_000, method="monte-carlo", samples=1_000_000, vectorized=True)
