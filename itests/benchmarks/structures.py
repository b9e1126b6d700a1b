#!/usr/bin/env python3
"""Times the structure model through the command line, start-up included. Run it on an idle machine."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BAYS = 36  # 8 * 36^2 = 10,368 bars


def space_grid(bays):
    """A square-on-square roof in m and kN, pinned along its edge, with a random area on each bar."""
    nodes, bars = {}, []
    for x in range(bays + 1):
        for y in range(bays + 1):
            nodes[f"t{x}_{y}"] = [3 * x, 3 * y, 4]
            if x < bays and y < bays:
                nodes[f"b{x}_{y}"] = [3 * x + 1.5, 3 * y + 1.5, 0]
                bars += [[f"b{x}_{y}", f"t{x + dx}_{y + dy}"] for dx in (0, 1) for dy in (0, 1)]
    for layer, size in (("t", bays + 1), ("b", bays)):
        for x in range(size):
            for y in range(size - 1):
                bars += [[f"{layer}{x}_{y}", f"{layer}{x}_{y + 1}"], [f"{layer}{y}_{x}", f"{layer}{y + 1}_{x}"]]
    edge = [f"t{x}_{y}" for x in range(bays + 1) for y in range(bays + 1) if {x, y} & {0, bays}]
    centre = f"t{bays // 2}_{bays // 2}"
    return {
        "variables": {
            "A": {"distribution": "lognormal", "size": len(bars), "mean": 0.004, "cov": "10%"},
            "snow": {"distribution": "gumbel", "mean": 4, "cov": "20%"},
            "hoist": {"distribution": "normal", "mean": 300, "cov": "15%"},
        },
        "model": {
            "provider": "structure",
            "nodes": nodes,
            "supports": {node: "pinned" for node in edge},
            "members": {"grid": {"bars": bars, "E": 2.1e8, "A": "A[i]"}},
            "loads": [
                {"nodes": [node for node in nodes if node.startswith("t")], "z": "-snow"},
                {"node": centre, "z": "-hoist"},
            ],
            "outputs": {"centre": {"value": "uz", "node": centre}},
        },
        "limit_state": "0.4 + centre",
    }


def run(label, file, *options, java=""):
    environment = dict(os.environ, BETAPOINT_JAVA_OPTS=java)
    command = [ROOT / "betapoint", "run", file, "--json", *options]
    start = time.perf_counter()
    done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, text=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{label}: exit code {done.returncode}\n{done.stdout[:2000]}")
    result = json.loads(done.stdout)
    print(
        f"{label}: {seconds:.1f} s, pf {result['pf']:.4e}, {result['dimension']:,} variables, {result['calls']:,} calls, "
        f"{result['gradient_calls']:,} gradients, warnings {[warning['code'] for warning in result['warnings']]}"
    )


def main():
    # Any build happens here, outside the timings.
    subprocess.run([ROOT / "betapoint", "list"], stdout=subprocess.DEVNULL, check=True)
    run("dome, monte-carlo", ROOT / "examples/dome.yaml", "--method", "monte-carlo", "--samples", "1e6")
    with tempfile.TemporaryDirectory() as folder:
        problem = space_grid(BAYS)
        file = Path(folder) / "space-grid.json"
        file.write_text(json.dumps(problem))
        bars = problem["variables"]["A"]["size"]
        run(f"{bars:,} bars, dr-sospa in 2 GB", file, "--method", "dr-sospa", java="-Xmx2g")


if __name__ == "__main__":
    main()
