#!/usr/bin/env python3
"""The whole process of a small run, with the class archive and without, beside a Python process that only imports
OpenTURNS. Arguments are the JAVA_HOMEs to try; without any, the default Java. Run it on an idle machine."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from product import ROOT, problem

SMALL = """variables:
  R: {distribution: lognormal, mean: 300, cov: 10%}
  S: {distribution: gumbel, mean: 150, std: 25}
limit_state: R - S
"""
RUN = [ROOT / "betapoint", "run", ROOT / "examples/cantilever.yaml", "--method", "dr-sospa"]
PEER = [sys.executable, "-c", "import openturns"]
ROUNDS = 5


def seconds(command, environment):
    start = time.perf_counter()
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, check=True)
    elapsed = time.perf_counter() - start
    if done.stderr:
        sys.exit(f"stderr is not empty: {done.stderr}")
    return elapsed


cases = {}
for home in sys.argv[1:] or [""]:
    java = {"JAVA_HOME": home} if home else {}
    name = Path(home).name or "default Java"
    cases[name] = RUN, java
    cases[f"{name}, form on two variables"] = [ROOT / "betapoint", "run", problem(SMALL), "--method", "form"], java
    cases[f"{name}, no archive"] = RUN, java | {"BETAPOINT_CACHE": "off"}
    # This first run builds the product and writes the class archive, so that neither is timed.
    subprocess.run(RUN, env=os.environ | java, stdout=subprocess.DEVNULL, check=True)
if subprocess.run(PEER, capture_output=True).returncode == 0:
    cases["import openturns"] = PEER, {}

# Alternate the commands, so that a change in the machine's load affects them equally.
rounds = [{name: seconds(*case) for name, case in cases.items()} for _ in range(ROUNDS)]
medians = {name: statistics.median(times[name] for times in rounds) for name in cases}
first = next(iter(medians.values()))
for name, median in medians.items():
    best = min(times[name] for times in rounds)
    print(f"{name}: median {median:.2f} s, best {best:.2f} s, ratio to the first {median / first:.2f}")
