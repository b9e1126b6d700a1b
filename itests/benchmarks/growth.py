#!/usr/bin/env python3
"""Time and peak memory at a usual size and at ten times it, and two threads against one. Whole processes."""

import statistics
from concurrent.futures import ThreadPoolExecutor

from product import EXAMPLES, main, problem, run, say
from structures import space_grid

# Methods that take a full Hessian, or follow every axis or direction, are meant for fewer variables.
VARIABLES = {
    **dict.fromkeys(["form", "dr-sospa", "sospa --reduce sketch", "auto", "guided-sampling"], 1000),
    **dict.fromkeys(["monte-carlo", "importance-sampling", "cross-entropy", "subset", "line-sampling"], 1000),
    **dict.fromkeys(["sorm", "sospa", "udr", "hdmr", "directional"], 100),
}
SAMPLES = {
    "monte-carlo": 1e7,
    "monte-carlo --set design=latin": 1e5,
    "monte-carlo --set design=sobol": 1e5,
    **dict.fromkeys(["importance-sampling", "cross-entropy", "subset"], 1e5),
    **dict.fromkeys(["line-sampling", "directional", "guided-sampling"], 1e4),
}


def row(label, small, large):
    def cell(done):
        ending = "" if done["status"] != "inconclusive" else ", inconclusive"
        return f"{done.seconds:.1f} s, {done.megabytes} MB, {done['calls']:,} calls{ending}"

    say(f"| {label} | {cell(small)} | {cell(large)} |")


def variables():
    file = problem((EXAMPLES / "wide.yaml").read_text().partition("analysis:")[0])
    for method, n in VARIABLES.items():
        row(
            f"`{method}`, {n:,} variables",
            *(run(file, "--method", *method.split(), "--define", f"n={size - 5}") for size in (n, 10 * n)),
        )
    # Kriging and PCE take at most 20 variables.
    curved = problem(
        {
            "variables": {"n": 2, "u": {"distribution": "normal", "size": "n", "mean": 0, "std": 1}},
            "limit_state": "3 - sum(i=1..n, u[i]/sqrt(n) + 0.1*u[i]^2/n)",
        }
    )
    for method in ("kriging", "pce"):
        row(f"`{method}`, 2 variables", *(run(curved, "--method", method, "--define", f"n={n}") for n in (2, 20)))


def samples():
    for method, n in SAMPLES.items():
        runs = (
            run(EXAMPLES / "parabolic.yaml", "--method", *method.split(), "--samples", size) for size in (n, 10 * n)
        )
        row(f"`{method}`, {n:,.0f} samples", *runs)
    row(
        "`sfem`, 100,000 samples of the plate",
        *(run(EXAMPLES / "plate.yaml", "--samples", size) for size in (1e5, 1e6)),
    )


def unknowns():
    plate = (EXAMPLES / "plate.yaml").read_text()
    plates = [problem(plate.replace("[40, 20]", mesh)) for mesh in ("[40, 20]", "[126, 64]")]
    row("`sfem`, a plate of 800 elements", *(run(file, "--samples", 1e5) for file in plates))
    grids = [
        problem(space_grid(bays) | {"limit_state": limit})
        for bays, limit in ((12, "0.0085 + centre"), (38, "0.5 + centre"))
    ]
    for method in ("form", "dr-sospa", "auto", "monte-carlo --samples 500"):
        row(f"`{method}`, a truss of 1,152 bars", *(run(file, "--method", *method.split()) for file in grids))


def threads():
    """Two processes of one thread, each with half the samples, share nothing: they show what the machine can give."""
    for name, method, samples in (
        ("parabolic", "monte-carlo", 2e8),
        ("dome", "monte-carlo", 2e6),
        ("parabolic", "importance-sampling", 2e7),
        ("plate", "sfem", 6e6),
    ):

        def timed(count, share=1):
            return run(EXAMPLES / f"{name}.yaml", "--method", method, "--samples", samples * share, "--threads", count)

        rounds = []
        for _ in range(3):
            one, two = timed(1), timed(2)
            assert one["pf"] == two["pf"]
            with ThreadPoolExecutor(2) as pool:
                apart = max(done.seconds for done in pool.map(timed, (1, 1), (0.5, 0.5)))
            rounds.append((one.seconds, two.seconds, apart))
        one, two, apart = map(statistics.median, zip(*rounds))
        say(
            f"{name}, {method}: {one:.1f} s on one thread; ratio {one / two:.2f} on two, {one / apart:.2f} in two processes"
        )


if __name__ == "__main__":
    main({part.__name__: part for part in (variables, samples, unknowns, threads)})
