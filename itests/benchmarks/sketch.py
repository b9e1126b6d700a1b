#!/usr/bin/env python3
"""The sketch's table in docs/accuracy.md: calls and error of the sketch beside FORM and DR-SOSPA, from values alone."""

import statistics

from product import EXAMPLES, main, problem, run, say
from structures import space_grid

WIDE = (EXAMPLES / "wide.yaml").read_text()
SKETCH = ["--method", "sospa", "--reduce", "sketch", "--black-box"]
SEEDS = range(1, 6)
BAYS = 12

# Above this many variables the other methods get exact gradients, since one gradient by differences takes n calls.
MAX_BLACK_BOX_VARIABLES = 1_000


def rival(file, pf, dimension, *options):
    counted = dimension > MAX_BLACK_BOX_VARIABLES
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
    say(
        f"| {label} | {statistics.median(calls):,} ({max(calls):,}) | {statistics.median(errors):.1%} ({max(errors):.1%})"
        f"{f', {warned} warn' if warned else ''} | {' | '.join(rivals)} |"
    )


def wide():
    # Drop the file's analysis section, which would choose a reduction.
    file = problem(WIDE.partition("analysis:")[0])
    for n, q, pf in [(n, 0, 6.35125e-3) for n in (95, 995, 9995, 99995)] + [(995, 0.002, 1.224339e-2)]:
        row(f"{n + 5:,}{f', q = {q}' if q else ''}", file, pf, "--define", f"n={n}", "--define", f"q={q}")


def truss():
    file = problem(space_grid(BAYS) | {"limit_state": "0.0085 + centre"})
    truth = run(file, "--method", "line-sampling", "--cov", 0.01)
    say(f"line sampling: pf {truth['pf']:.4e}, cov {truth['cov']:.2%}")
    row(f"Truss of {8 * BAYS**2:,} bars", file, truth["pf"])


def time():
    gamma = WIDE.replace("normal, size: n, mean: 0, std: 1", "gamma, size: n, mean: 5, std: 1").replace(
        "*weak[i] + q*weak[i]^2", "*(weak[i] - 5)"
    )
    for label, text, options in (
        ("normal", WIDE, SKETCH),
        ("gamma", gamma, SKETCH),
        ("normal, auto", WIDE.partition("analysis:")[0], ["--black-box"]),
    ):
        done = run(problem(text), *options, "--define", "n=99995", java="-Xmx1g")
        say(f"100,000 variables, {label}: {done.seconds:.1f} s in a 1 GB heap, {done['calls']:,} calls")


if __name__ == "__main__":
    main({part.__name__: part for part in (wide, truss, time)})
