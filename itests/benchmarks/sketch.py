#!/usr/bin/env python3
"""Prints the tables of docs/sketch.md: calls and error of the sketch beside FORM and DR-SOSPA, from values alone.

Usage: sketch.py [wide] [truss] [time]. Calls and errors do not depend on the machine; run `time` on an idle one.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from structures import ROOT, space_grid

WIDE = ROOT / "examples/wide.yaml"
SKETCH = ["--method", "sospa", "--reduce", "sketch", "--black-box"]
SEEDS = range(1, 6)
BAYS = 12

# Past this many variables a rival runs on exact gradients, since by values its first one alone takes n calls.
BY_VALUES = 1_000


def run(file, *options):
    done = subprocess.run([ROOT / "betapoint", "run", file, "--json", *map(str, options)], stdout=subprocess.PIPE)
    if done.returncode != 0:
        sys.exit(f"{options}: exit code {done.returncode}\n{done.stdout[:2000]}")
    return json.loads(done.stdout)


def rival(file, pf, dimension, *options):
    counted = dimension > BY_VALUES
    result = run(file, *options, *([] if counted else ["--black-box"]))
    calls = f"over {dimension:,}" if counted else f"{result['calls']:,}"
    return f"{calls} | {result['pf'] / pf - 1:+.1%}{' (warns)' if result['warnings'] else ''}"


def row(label, file, pf, *options):
    sketches = [run(file, *SKETCH, *options, "--seed", seed) for seed in SEEDS]
    calls = [result["calls"] for result in sketches]
    errors = [abs(result["pf"] / pf - 1) for result in sketches]
    warned = sum(bool(result["warnings"]) for result in sketches)
    dimension = sketches[0]["dimension"]
    rivals = [rival(file, pf, dimension, "--method", name, *options) for name in ("form", "dr-sospa")]
    print(
        f"| {label} | {statistics.median(calls):,} ({max(calls):,}) | {statistics.median(errors):.1%} ({max(errors):.1%})"
        f"{f', {warned} warn' if warned else ''} | {' | '.join(rivals)} |",
        flush=True,
    )


def wide():
    with tempfile.TemporaryDirectory() as folder:
        # Without the file's own choice of a reduction.
        file = Path(folder) / WIDE.name
        file.write_text(WIDE.read_text().partition("analysis:")[0])
        for n, q, pf in [(n, 0, 6.35125e-3) for n in (95, 995, 9995, 99995)] + [(995, 0.002, 1.224339e-2)]:
            row(f"{n + 5:,}{f', q = {q}' if q else ''}", file, pf, "--define", f"n={n}", "--define", f"q={q}")


def truss():
    problem = space_grid(BAYS)
    problem["limit_state"] = "0.0085 + centre"
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "space-grid.json"
        file.write_text(json.dumps(problem))
        truth = run(file, "--method", "line-sampling", "--cov", 0.01)
        print(f"line sampling: pf {truth['pf']:.4e}, cov {truth['cov']:.2%}")
        row(f"Truss of {problem['variables']['A']['size']:,} bars", file, truth["pf"])


def timed():
    for n in (9995, 99995, 999995):
        start = time.perf_counter()
        child = subprocess.Popen([ROOT / "betapoint", "run", WIDE, *SKETCH, "--define", f"n={n}"], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        print(f"{n + 5:,} variables: {time.perf_counter() - start:.1f} s, {usage.ru_maxrss >> 10} MB, status {status}")


if __name__ == "__main__":
    # Any build happens here, outside the timings.
    subprocess.run([ROOT / "betapoint", "list"], stdout=subprocess.DEVNULL, check=True)
    parts = {"wide": wide, "truss": truss, "time": timed}
    for name in sys.argv[1:] or parts:
        parts[name]()
