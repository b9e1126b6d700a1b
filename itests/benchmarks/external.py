#!/usr/bin/env python3
"""What Betapoint adds to each call of an external program, and how calls scale on two threads. The journal goes to the
temporary folder, so set TMPDIR to measure another disk."""

import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from product import main, problem, run, say

ROUNDS = 3
INSTANT = ["cat", "in.txt"]
BUSY = ["awk", "{for (i = 0; i < 5e6; i++) s += i; print $1}", "in.txt"]


def ours(program, samples, threads):
    model = {"provider": "command", "run": program, "inputs": {"in.txt": "in.template"}, "outputs": {"y": {}}}
    file = problem(
        {"variables": {"R": {"distribution": "normal", "mean": 0, "std": 1}}, "model": model, "limit_state": "y"}
    )
    file.with_name("in.template").write_text("{{R}}\n")
    done = run(file, "--method", "monte-carlo", "--samples", samples, "--threads", threads)
    assert (done["calls"], done["reused_calls"]) == (samples, 0)
    return done.seconds


def bare(program, count, threads):
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(threads) as pool:
        Path(folder, "in.txt").write_text("0.5\n")
        start = time.perf_counter()
        list(
            pool.map(lambda _: subprocess.run(program, cwd=folder, stdout=subprocess.DEVNULL, check=True), range(count))
        )
        return time.perf_counter() - start


def best(measure, *arguments):
    return min(measure(*arguments) for _ in range(ROUNDS))


def overhead():
    # The difference between two sizes leaves out the start of the process.
    each = (best(ours, INSTANT, 2100, 1) - best(ours, INSTANT, 100, 1)) / 2000
    alone = best(bare, INSTANT, 1000, 1) / 1000
    say(
        f"a call takes {1e3 * each:.2f} ms and the program alone {1e3 * alone:.2f} ms: {1e3 * (each - alone):.2f} ms added"
    )


def threads():
    for who, measure in (("under Betapoint", ours), ("alone", bare)):
        one, two = measure(BUSY, 160, 1), measure(BUSY, 160, 2)
        say(
            f"160 calls that keep a core busy, {who}: {one:.1f} s on one thread, {two:.1f} s on two, ratio {one / two:.2f}"
        )


if __name__ == "__main__":
    main({"overhead": overhead, "threads": threads})
