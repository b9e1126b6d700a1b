#!/usr/bin/env python3
"""The time and the calls to a pf within 10%, by auto and by OpenTURNS's subset simulation and post-FORM importance
sampling. Each aims at a cov of 5% and sees only values of g. The exact answers are closed forms or single integrals."""

import math
import statistics
import time
from importlib.util import find_spec

from product import main, problem, run, say

COV = 0.05
SEEDS = range(1, 6)
PHI = statistics.NormalDist()


def expectation(function):
    """Over a standard normal variable, by the trapezoidal rule."""
    return sum(PHI.pdf(k / 100) * function(k / 100) for k in range(-900, 901)) / 100


def series(terms):
    return f"min({', '.join(terms)})"


# Each has its number of standard normal variables, a formula that both programs read, and its exact pf.
PROBLEMS = {
    "one mode, a product of 6 lognormal variables": (
        6,
        "3*exp(0.1*u1 + 0.1*u2 + 0.05*u3) - exp(0.2*u4 + 0.1*u5 + 0.05*u6)",
        PHI.cdf(-math.log(3) / math.hypot(0.1, 0.1, 0.05, 0.2, 0.1, 0.05)),
    ),
    "one mode, curved, in 50 variables": (
        50,
        f"4 - ({' + '.join(f'u{k}' for k in range(1, 50))})/7 - 0.08*u50^2",
        expectation(lambda u: PHI.cdf(0.08 * u * u - 4)),
    ),
    "3 modes in 6 variables": (
        6,
        series(f"{beta} - 0.6*u{2 * k + 1} - 0.8*u{2 * k + 2}" for k, beta in enumerate((3.8, 3.9, 4.0))),
        1 - PHI.cdf(3.8) * PHI.cdf(3.9) * PHI.cdf(4.0),
    ),
    "10 members under one load": (
        11,
        series(f"{4 + k / 50} + 0.8*u{k} - 0.6*u11" for k in range(1, 11)),
        expectation(lambda u: 1 - math.prod(PHI.cdf((4 + k / 50 - 0.6 * u) / 0.8) for k in range(1, 11))),
    ),
}


def auto(dimension, formula, seed):
    variables = {f"u{k + 1}": {"distribution": "normal", "mean": 0, "std": 1} for k in range(dimension)}
    done = run(problem({"variables": variables, "limit_state": formula}), "--black-box", "--cov", COV, "--seed", seed)
    return done["pf"], done["calls"], done.seconds


class Peer:
    """A problem in OpenTURNS, with a count of its calls and a clock that leaves out Python's start."""

    def __init__(self, dimension, formula, seed):
        import openturns as ot

        ot.Log.Show(ot.Log.NONE)
        ot.RandomGenerator.SetSeed(seed)
        self.formula = ot.SymbolicFunction([f"u{k + 1}" for k in range(dimension)], [formula])
        g = ot.PythonFunction(dimension, 1, func_sample=self.values)
        g.setGradient(ot.NonCenteredFiniteDifferenceGradient(1e-6, g.getEvaluation()))
        self.event = ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(ot.Normal(dimension))), ot.Less(), 0)
        self.calls = 0
        self.start = time.perf_counter()

    def values(self, points):
        self.calls += len(points)
        return self.formula(points)

    def outcome(self, simulation):
        return simulation.getResult().getProbabilityEstimate(), self.calls, time.perf_counter() - self.start


def subset(dimension, formula, seed):
    """A pilot run, which is not counted, gives the samples of a level that the cov needs."""
    import openturns as ot

    def simulate(thousands):
        peer = Peer(dimension, formula, seed)
        simulation = ot.SubsetSampling(peer.event, 2.0, 0.1)
        simulation.setBlockSize(1000)
        simulation.setMaximumOuterSampling(thousands)
        simulation.run()
        return simulation.getResult().getCoefficientOfVariation(), peer.outcome(simulation)

    cov, _ = simulate(5)
    return simulate(math.ceil(5 * (cov / COV) ** 2))[1]


def importance(dimension, formula, seed):
    import openturns as ot

    peer = Peer(dimension, formula, seed)
    search = ot.AbdoRackwitz()
    search.setStartingPoint([0.0] * dimension)
    form = ot.FORM(search, peer.event)
    form.run()
    simulation = ot.PostAnalyticalImportanceSampling(form.getResult())
    simulation.setBlockSize(100)
    simulation.setMaximumOuterSampling(10_000)
    simulation.setMaximumCoefficientOfVariation(COV)
    simulation.run()
    return peer.outcome(simulation)


def ten_percent():
    methods = {"auto": auto}
    if find_spec("openturns"):
        methods |= {"OpenTURNS's subset simulation": subset, "OpenTURNS's post-FORM importance sampling": importance}
    else:
        say("OpenTURNS is not installed for this Python")
    for name, (dimension, formula, exact) in PROBLEMS.items():
        say(f"{name}: pf {exact:.3e}")
        for who, method in methods.items():
            pfs, calls, seconds = zip(*(method(dimension, formula, seed) for seed in SEEDS))
            errors = [pf / exact - 1 for pf in pfs]
            say(
                f"  {who}: {sum(abs(error) <= 0.1 for error in errors)} of {len(errors)} within 10%, at worst "
                f"{max(errors, key=abs):+.0%}; medians {statistics.median(calls):,} calls, {statistics.median(seconds):.2f} s"
            )


if __name__ == "__main__":
    main({"ten_percent": ten_percent})
