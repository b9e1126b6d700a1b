#!/usr/bin/env python3
"""Times sfem against direct solves, through the command line and in a 2 GB heap. Run it on an idle machine."""

import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PLATE = ROOT / "examples/plate.yaml"
ROOF = ROOT / "examples/roof-truss.yaml"


def run(file, method, samples, *options):
    """The result, and a whole process's seconds on the clock and on the processors."""
    command = [ROOT / "betapoint", "run", file, "--json", "--method", method, "--samples", str(samples), *options]
    start, used = time.perf_counter(), os.times().children_user
    done = subprocess.run(command, env=dict(os.environ, BETAPOINT_JAVA_OPTS="-Xmx2g"), stdout=subprocess.PIPE)
    return json.loads(done.stdout), time.perf_counter() - start, os.times().children_user - used


def timed(label, file, samples):
    result, seconds, cpu = run(file, "sfem", samples)
    terms = result["figures"]["terms"]
    say(f"{label}, {samples} samples: {seconds:.1f} s, {cpu:.1f} s of CPU, pf {result['pf']:.4e}, {terms:.0f} terms")
    return result, seconds, cpu


def say(line):
    print(f"{line} (load {os.getloadavg()[0]:.1f})", flush=True)


def direct_solves():
    """Both times for a million. By a difference, so that start-up and the mean drop out."""
    few, many = (run(PLATE, "monte-carlo", samples)[1:] for samples in (2, 2050))
    return [1e6 * (long - short) / 2048 for short, long in zip(few, many)]


def centre_by_direct_solves():
    """On the same samples. The 700 nearest to the limit are solved; the others are far beyond any error."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "centre.yaml"
        file.write_text(PLATE.read_text().replace("map: true", "at: [2, 1]"))
        return run(file, "sfem", "1e6", "--set", "checks=1400")[0]["figures"]


def main():
    # Any build happens here, outside the timings.
    subprocess.run([ROOT / "betapoint", "list"], stdout=subprocess.DEVNULL, check=True)
    timed("roof", ROOF, "1e6")
    plate, seconds, cpu = timed("plate", PLATE, "1e6")
    direct, direct_cpu = direct_solves()
    say(f"plate, 1e6 direct solves: {direct:,.0f} s, ratio {direct / seconds:.0f}; by CPU {direct_cpu / cpu:.0f}")
    centre = next(node["pf"] for node in plate["field"] if node["at"] == [2, 1])
    checked = centre_by_direct_solves()
    say(
        f"plate, centre: {centre:.3e} in the map, {checked['pf_corrected']:.3e} by {checked['checked_samples']:,.0f} "
        f"direct solves, whose largest error of g is {checked['largest_error']:.1e}"
    )
    timed("roof", ROOF, "1e7")
    timed("plate", PLATE, "1e7")


if __name__ == "__main__":
    main()
