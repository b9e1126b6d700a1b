#!/usr/bin/env python3
"""Yin and Du's two formula examples in OpenTURNS and NumPy, each as fast as we could make it.

Run as a script, it is OpenTURNS's whole process for SORM on the cantilever, and prints pf."""

import sys
import time

CANTILEVER_NORMALS = (
    [(720, 60), (0.2, 0.001), (0.4, 0.001)]
    + [(4.3 + 0.1 * i, 0.01) for i in range(1, 7)]
    + [(10, 1)] * 100
    + [(0.02 * i, 0.01) for i in range(1, 101)]
)
CANTILEVER_LOADS = [30 + 5 * i for i in range(1, 7)]
LOAD_COV = 0.08


def event(name):
    import openturns as ot

    if name == "parabolic":
        strong = "+".join(f"x{k}*(1+0.1*x{k})" for k in range(5))
        formula = f"20-3*({strong})-0.08*({'+'.join(f'x{k}' for k in range(5, 100))})"
        distribution = ot.Normal(100)
    else:
        arms = [f"x{209 + k}*x{3 + k}" for k in range(6)] + [f"x{9 + k}*x{109 + k}" for k in range(100)]
        formula = f"x0-0.006*({'+'.join(arms)})/(x1*x2^2)"
        loads = [ot.LogNormalMuSigma(mean, LOAD_COV * mean, 0).getDistribution() for mean in CANTILEVER_LOADS]
        distribution = ot.JointDistribution([ot.Normal(*moments) for moments in CANTILEVER_NORMALS] + loads)
    g = ot.SymbolicFunction([f"x{k}" for k in range(distribution.getDimension())], [formula])
    return ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(distribution)), ot.LessOrEqual(), 0)


def openturns_rate(name, samples):
    """Samples a second in the loop alone, and pf, at the best block size. OpenTURNS takes all cores by itself."""
    import openturns as ot

    def rate(block):
        simulation = ot.ProbabilitySimulationAlgorithm(event(name), ot.MonteCarloExperiment())
        simulation.setMaximumCoefficientOfVariation(-1)
        simulation.setMaximumOuterSampling(samples // block)
        simulation.setBlockSize(block)
        start = time.perf_counter()
        simulation.run()
        return samples / (time.perf_counter() - start), simulation.getResult().getProbabilityEstimate()

    return max(rate(block) for block in (100, 1000, 10_000))


def numpy_rate(name, samples, threads):
    """The same on a thread for each core, in blocks that stay in cache, with NumPy's fastest generator."""
    from concurrent.futures import ThreadPoolExecutor

    import numpy as np

    block = 1000
    mean, std = np.array(CANTILEVER_NORMALS).T[:, :, None]
    sigma = np.sqrt(np.log1p(LOAD_COV**2))
    mu = np.log(CANTILEVER_LOADS)[:, None] - sigma**2 / 2

    def parabolic(u):
        return 20 - 3 * (u[:5] * (1 + 0.1 * u[:5])).sum(0) - 0.08 * u[5:].sum(0)

    def cantilever(u):
        x = u[:209]
        x *= std
        x += mean
        moment = (np.exp(mu + sigma * u[209:]) * x[3:9]).sum(0) + np.einsum("ks,ks->s", x[9:109], x[109:])
        return x[0] - 0.006 * moment / (x[1] * x[2] ** 2)

    def failures(seed):
        g, dimension = (parabolic, 100) if name == "parabolic" else (cantilever, 215)
        random, u = np.random.Generator(np.random.SFC64(seed)), np.empty((dimension, block))
        return sum(np.count_nonzero(g(random.standard_normal(out=u)) <= 0) for _ in range(samples // threads // block))

    start = time.perf_counter()
    with ThreadPoolExecutor(threads) as pool:
        failed = sum(pool.map(failures, range(threads)))
    return samples / (time.perf_counter() - start), failed / samples


def sorm(optimizer):
    import openturns as ot

    failure = event("cantilever")
    search = getattr(ot, optimizer)()
    search.setStartingPoint(failure.getAntecedent().getDistribution().getMean())
    analysis = ot.SORM(search, failure)
    analysis.run()
    return analysis.getResult().getEventProbabilityTvedt()


if __name__ == "__main__":
    print(sorm(sys.argv[1]))
