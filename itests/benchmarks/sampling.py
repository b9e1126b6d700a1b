#!/usr/bin/env python3
"""Monte Carlo on formulas: against the peers, by family, in the tails, and at the size of the paper's reference."""

import math
import os
import statistics
from importlib.util import find_spec

import peers
from product import EXAMPLES, main, problem, run, say

ROUNDS = 3
FAMILIES = {
    "normal": {"mean": 1, "std": 0.2},
    "lognormal": {"mean": 1, "std": 0.2},
    "gumbel": {"mean": 1, "std": 0.2},
    "weibull": {"mean": 1, "std": 0.2},
    "gamma": {"shape": 2, "scale": 0.5},
    "beta": {"alpha": 2, "beta": 2, "lower": 0, "upper": 2},
    "student_t": {"location": 1, "scale": 0.2, "dof": 4},
}


def sample(file, samples, *options, java=""):
    return run(file, "--method", "monte-carlo", "--samples", f"{samples:.0f}", *options, java=java)


def rates(numpy=True):
    """Times our whole process against each peer's sampling loop, alternating so that load affects them equally."""
    for name, samples in (("parabolic", 200_000_000), ("cantilever", 100_000_000)):

        def ours():
            done = sample(EXAMPLES / f"{name}.yaml", samples)
            return samples / done.seconds, done["pf"]

        runners = {"Betapoint": ours}
        if find_spec("openturns"):
            runners["OpenTURNS"] = lambda: peers.openturns_rate(name, samples // 200)
        if numpy and find_spec("numpy"):
            runners["NumPy"] = lambda: peers.numpy_rate(name, samples // 25, os.cpu_count())
        rounds = [{who: runner() for who, runner in runners.items()} for _ in range(ROUNDS)]
        for who in runners:
            ratios = sorted(each["Betapoint"][0] / each[who][0] for each in rounds)
            say(
                f"{name}, {who}: {statistics.median(each[who][0] for each in rounds):.3g} samples/s, "
                f"pf {rounds[0][who][1]:.3e}; ratio {statistics.median(ratios):.1f} ({ratios[0]:.1f} to {ratios[-1]:.1f})"
            )
        for missing in ({"OpenTURNS", "NumPy"} if numpy else {"OpenTURNS"}) - set(runners):
            say(f"{name}, {missing}: not installed for this Python")


def families(chosen=tuple(FAMILIES)):
    """A sum of 100 variables on one thread. The difference between two sizes leaves out the start."""

    def nanoseconds(family):
        variables = {"x": {"distribution": family, "size": 100, **FAMILIES[family]}}
        file = problem({"variables": variables, "limit_state": "104 - sum(i=1..100, x[i])"})
        few, many = (sample(file, samples, "--threads", 1).seconds for samples in (2e6, 2.2e7))
        return (many - few) / (2e7 * 100) * 1e9

    rounds = [{family: nanoseconds(family) for family in chosen} for _ in range(ROUNDS)]
    best = {family: min(each[family] for each in rounds) for family in chosen}
    for family, cost in best.items():
        say(f"{family}: {cost:.2f} ns for each variable and sample, {cost / best['normal']:.1f} times the normal")


def tails():
    """The largest of 100 standard normal variables, by 2e10 numbers, against the closed form."""
    variables = {"u": {"distribution": "normal", "size": 100, "mean": 0, "std": 1}}
    largest = f"max({', '.join(f'abs(u[{k}])' for k in range(1, 101))})"
    for level in (4, 5, 6):
        done = sample(problem({"variables": variables, "limit_state": f"{level} - {largest}"}), 2e8, "--seed", level)
        expected = -2e8 * math.expm1(100 * math.log1p(-math.erfc(level / math.sqrt(2))))
        seen = 2e8 * done["pf"]
        say(
            f"beyond {level} sigma: {seen:,.0f} samples, {expected:,.1f} expected, z = {(seen - expected) / expected**0.5:+.1f}"
        )


def reference():
    for samples in (1.6e7, 1.6e9):
        done = sample(EXAMPLES / "cantilever.yaml", samples, java="-Xmx64m")
        low, high = done["interval"]
        say(
            f"cantilever, {samples:.1e} samples in a 64 MB heap: pf {done['pf']:.4e} ({low:.4e} to {high:.4e}), "
            f"{done.seconds:.0f} s, {done.megabytes} MB"
        )


if __name__ == "__main__":
    main({part.__name__: part for part in (rates, families, tails, reference)})
