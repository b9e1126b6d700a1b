#!/usr/bin/env python3
"""The time outside the model as multiples of a trivial run, and then the main ratios of the other benchmarks, so that
one run of about six minutes gives them all."""

import math
import random
import statistics
import subprocess
import time
from functools import partial

import accuracy
import sampling
import sfem
from product import EXAMPLES, ROOT, main, problem, run, say

ROUNDS = 3


def variable(family, mean, cov, **more):
    return {"distribution": family, "mean": mean, "cov": cov, **more}


def standard(size):
    return {"distribution": "normal", "mean": 0, "std": 1, "size": size}


def parallel_system():
    """Three curved modes that must all fail, so that each gets a Kriging surrogate."""
    variables = {
        "S": variable("gumbel", 10, 0.25),
        "R": variable("lognormal", "19 + i", 0.12, size=3),
        "a": variable("lognormal", 1, 0.15, size=4),
        "b": variable("lognormal", 1, 0.3, size=4),
    }
    modes = "R[1]*a[1] - S*b[1]^0.3, R[2] - S*a[2]/a[1]^0.5, R[3]*a[3]*a[4]^0.4/(b[2]*b[3]/b[4])^0.33 - S"
    return problem({"variables": variables, "limit_state": f"max({modes})"})


def kink():
    """The rotation of a hinge that softens past its yield moment."""
    variables = {
        "M": variable("gumbel", 40, 0.25),
        "My": variable("lognormal", 110, 0.08),
        "k": variable("lognormal", 5000, 0.12),
        "hardening": variable("lognormal", 0.05, 0.25),
        "capacity": variable("lognormal", 0.05, 0.2),
    }
    rotation = "if(M < My, M/k, (My + (M - My)/hardening)/k)"
    return problem({"variables": variables, "limit_state": f"capacity - {rotation}"})


def first_passage():
    """An oscillator under white noise, which may pass either bound at any of 200 steps."""
    angle, decay = 0.35, 0.99
    formulas = {"x1": "w[1]", "x2": f"{2 * decay * math.cos(angle)}*x1 + w[2]"}
    for k in range(3, 201):
        formulas[f"x{k}"] = f"{2 * decay * math.cos(angle)}*x{k - 1} - {decay**2}*x{k - 2} + w[{k}]"
    peak = f"max({', '.join(f'abs({name})' for name in formulas)})"
    return problem({"variables": {"w": standard(200)}, "formulas": formulas, "limit_state": f"62 - {peak}"})


def correlated(size=2000):
    """The pairs of a field whose correlation falls with distance and never reaches zero."""
    file = problem(
        {
            "variables": {"x": standard(size)},
            "correlation": "pairs.csv",
            "limit_state": f"2.5 - sum(i=1..{size}, x[i])/{size}",
        }
    )
    rows = (f"x[{i}],x[{j}],{math.exp((j - i) / size):.8f}\n" for i in range(2, size + 1) for j in range(1, i))
    file.with_name("pairs.csv").write_text("first,second,correlation\n" + "".join(rows))
    return file


def stepped_beam(steps=25):
    """A cantilever with a width, a depth and a limit on the stress in each step."""
    return problem(
        {
            "design": {
                "width": {"size": steps, "lower": 20, "upper": 100, "start": 60},
                "depth": {"size": steps, "lower": 50, "upper": 900, "start": 600},
            },
            "variables": {
                "w": variable("normal", "width[i]", 0.02, size=steps),
                "d": variable("normal", "depth[i]", 0.01, size=steps),
                "P": variable("gumbel", 4e4, 0.15),
                "f": variable("lognormal", 300, 0.08),
            },
            "limit_states": {f"step{k}": f"f - 6*P*{200 * k}/(w[{k}]*d[{k}]^2)" for k in range(1, steps + 1)},
            "constraints": {f"slender{k}": f"15*width[{k}] - depth[{k}]" for k in range(1, steps + 1)},
            "minimize": f"sum(i=1..{steps}, width[i]*depth[i])",
            "target_beta": 3.5,
        }
    )


def oversized(nodes=12_000):
    """A space truss whose bars join nodes at random, so that no ordering keeps its factor small."""
    draw = random.Random(1)
    bars = [[k, draw.randrange(1, k)] for k in range(2, nodes + 1) for _ in range(4)]
    model = {
        "provider": "structure",
        "nodes": {str(k): [draw.random() for _ in range(3)] for k in range(1, nodes + 1)},
        "supports": {"1..3": "pinned"},
        "members": {"web": {"E": 2e11, "A": 1e-3, "bars": sorted(set(map(tuple, bars)))}},
        "loads": [{"node": nodes, "z": "P"}],
        "outputs": {"sag": {"max_abs": "uz"}},
    }
    return problem({"variables": {"P": variable("normal", 1e4, 0.1)}, "model": model, "limit_state": "0.01 - sag"})


def refusal(file):
    start = time.perf_counter()
    done = subprocess.run([ROOT / "betapoint", "run", file], capture_output=True, text=True)
    if "the factor of the stiffness matrix" not in done.stderr:
        raise SystemExit(f"the structure was not refused for its size: {done.stderr}")
    return time.perf_counter() - start


def waits():
    def timed(file, *options, **how):
        return lambda: run(file, *options, **how).seconds

    trivial = timed(problem({"variables": {"u": standard(1)}, "limit_state": "3 - u[1]"}), "--method", "form")
    rastrigin = problem({"variables": {"u": standard(2)}, "limit_state": "10 - sum(i=1..2, u[i]^2 - 5*cos(2*pi*u[i]))"})
    works = {
        "auto, a parallel system of 12 variables": timed(parallel_system()),
        "auto, a kink in 5 variables": timed(kink()),
        "auto --black-box, Rastrigin's function": timed(rastrigin, "--black-box"),
        "auto, a first passage with 400 modes": timed(first_passage()),
        "auto, 100,000 variables": timed(EXAMPLES / "wide.yaml", "--method", "auto", "--define", "n=99995"),
        "form, 2,000 correlated variables in 1 GB": timed(correlated(), "--method", "form", java="-Xmx1g"),
        "optimize by form, 50 design variables": timed(stepped_beam(), "--method", "form", command="optimize"),
        "the refusal of too large a structure": partial(refusal, oversized()),
    }
    rounds = [{name: work() for name, work in {"trivial": trivial, **works}.items()} for _ in range(ROUNDS)]
    medians = {name: statistics.median(each[name] for each in rounds) for name in rounds[0]}
    for name, seconds in medians.items():
        say(f"{name}: {seconds:.2f} s, {seconds / medians['trivial']:.1f} trivial runs")


if __name__ == "__main__":
    main(
        {
            "waits": waits,
            "rates": partial(sampling.rates, numpy=False),
            "families": partial(sampling.families, ("normal", "lognormal", "gumbel")),
            "sfem": sfem.against_direct_solves,
            "ten_percent": accuracy.ten_percent,
        }
    )
