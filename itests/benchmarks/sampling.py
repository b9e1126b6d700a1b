#!/usr/bin/env python3
"""Monte Carlo on Yin and Du's example 1: our whole process against OpenTURNS's sampling loop alone, at its best block
size. Needs the openturns module (Debian: python3-openturns). Run it on an idle machine."""

import json
import subprocess
import time
from pathlib import Path

import openturns as ot

ROOT = Path(__file__).resolve().parents[2]
OUR_SAMPLES = 100_000_000
PEER_SAMPLES = 2_000_000


def ours():
    command = [ROOT / "betapoint", "run", ROOT / "examples/parabolic.yaml", "--method", "monte-carlo", "--json"]
    # Any build happens here, outside the timing.
    subprocess.run([*command, "--samples", "1e4"], stdout=subprocess.DEVNULL, check=True)
    start = time.perf_counter()
    output = subprocess.check_output([*command, "--samples", str(OUR_SAMPLES)])
    return OUR_SAMPLES / (time.perf_counter() - start), json.loads(output)["pf"]


def peer(block):
    names = [f"U{k}" for k in range(1, 101)]
    terms = [f"3*{u}*(1+0.1*{u})" for u in names[:5]] + ["0.08*(" + "+".join(names[5:]) + ")"]
    g = ot.CompositeRandomVector(ot.SymbolicFunction(names, ["20-" + "-".join(terms)]), ot.RandomVector(ot.Normal(100)))
    simulation = ot.ProbabilitySimulationAlgorithm(ot.ThresholdEvent(g, ot.LessOrEqual(), 0), ot.MonteCarloExperiment())
    simulation.setMaximumCoefficientOfVariation(0)
    simulation.setMaximumOuterSampling(PEER_SAMPLES // block)
    simulation.setBlockSize(block)
    start = time.perf_counter()
    simulation.run()
    return PEER_SAMPLES / (time.perf_counter() - start), simulation.getResult().getProbabilityEstimate()


rates = {"Betapoint": ours(), f"OpenTURNS {ot.__version__}": max(peer(block) for block in (100, 1000, 10_000))}
for name, (rate, pf) in rates.items():
    print(f"{name}: {rate:.3g} samples/s, pf {pf:.4e}")
(our_rate, _), (peer_rate, _) = rates.values()
print(f"ratio {our_rate / peer_rate:.1f}")
