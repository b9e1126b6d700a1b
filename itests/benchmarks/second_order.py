#!/usr/bin/env python3
"""sospa against OpenTURNS's SORM, whole process against whole process, and on a full Hessian of 2,000 variables."""

import statistics
import subprocess
import sys
import time
from importlib.util import find_spec

import peers
from product import EXAMPLES, main, problem, run, say

ROUNDS = 3

# Of OpenTURNS's design-point searches, the ones that use the formula's gradient.
OPTIMIZERS = ("AbdoRackwitz", "SQP")


def peer(optimizer):
    start = time.perf_counter()
    pf = float(subprocess.check_output([sys.executable, peers.__file__, optimizer], stderr=subprocess.DEVNULL))
    return time.perf_counter() - start, pf


def cantilever():
    if not find_spec("openturns"):
        return say("OpenTURNS is not installed for this Python")
    runs = [run(EXAMPLES / "cantilever.yaml", "--method", "sospa") for _ in range(ROUNDS)]
    ours = statistics.median(done.seconds for done in runs)
    say(f"sospa: {ours:.2f} s, pf {runs[0]['pf']:.4e}")
    for optimizer in OPTIMIZERS:
        theirs, pf = peer(optimizer)
        say(f"OpenTURNS's SORM by {optimizer}: {theirs:.1f} s, pf {pf:.4e}; ratio {theirs / ours:.1f}")


def large():
    """Each variable is lognormal and in a product with all others, so no row of the Hessian is zero."""
    variables = {"x": {"distribution": "lognormal", "size": 2000, "mean": 1, "cov": "0.05 + 0.1*i/2000"}}
    file = problem({"variables": variables, "limit_state": "1.016 - (sum(i=1..2000, x[i])/2000)^2"})
    for options in ([], ["--black-box"]):
        done = run(file, "--method", "sospa", *options)
        say(
            f"2,000 variables {options}: {done.seconds:.1f} s, {done.megabytes} MB, pf {done['pf']:.4e}, {done['calls']:,} calls"
        )


if __name__ == "__main__":
    main({part.__name__: part for part in (cantilever, large)})
