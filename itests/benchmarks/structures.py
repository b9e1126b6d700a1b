#!/usr/bin/env python3
"""The structure model: many solves of a small truss, and adjoint gradients on a large one."""

from product import EXAMPLES, main, problem, run, say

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
            "supports": dict.fromkeys(edge, "pinned"),
            "members": {"grid": {"bars": bars, "E": 2.1e8, "A": "A[i]"}},
            "loads": [
                {"nodes": [node for node in nodes if node.startswith("t")], "z": "-snow"},
                {"node": centre, "z": "-hoist"},
            ],
            "outputs": {"centre": {"value": "uz", "node": centre}},
        },
        "limit_state": "0.4 + centre",
    }


def show(label, done):
    say(
        f"{label}: {done.seconds:.1f} s, pf {done['pf']:.4e}, {done['dimension']:,} variables, {done['calls']:,} calls, "
        f"{done['gradient_calls']:,} gradients, warnings {[warning['code'] for warning in done['warnings']]}"
    )


def dome():
    show("dome, monte-carlo", run(EXAMPLES / "dome.yaml", "--method", "monte-carlo", "--samples", "1e6"))


def grid():
    show(
        f"{8 * BAYS**2:,} bars, dr-sospa in 2 GB", run(problem(space_grid(BAYS)), "--method", "dr-sospa", java="-Xmx2g")
    )


if __name__ == "__main__":
    main({"dome": dome, "grid": grid})
