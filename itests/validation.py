#!/usr/bin/env python3
"""Reruns the papers' examples and rewrites the tables in docs/validation.md, each between its two markers.

Arguments choose tables by the start of their names, as in `validation.py zheng`."""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
YIN_DU = ["form", "sospa", "dr-sospa-m", "hdmr:points=3", "hdmr:points=5", "dr-sospa"]
SORM = [f"sorm:formula={name}" for name in ("breitung", "hohenbichler", "cai-elishakoff")]
WEI_RAHMAN = ["udr:point=mean", "udr", "form", *SORM]

# Example, options, methods, the paper's (pf, calls) for each and then for its Monte Carlo, and our samples.
PROBABILITIES = {
    "yin-du-1": (
        "parabolic",
        [],
        YIN_DU,
        [
            (3.9966e-3, 404),
            (6.3515e-3, 5555),
            (6.1501e-3, 146),
            (1.792e-3, 201),
            (1, 401),
            (6.3044e-3, 146),
            (6.3416e-3, 1e7),
        ],
        1e7,
    ),
    "yin-du-3": (
        "cantilever",
        [],
        YIN_DU,
        [
            (1.7964e-6, 648),
            (1.9200e-6, 24084),
            (1.8926e-6, 301),
            (1.8158e-6, 431),
            (3.4526e-6, 861),
            (1.9201e-6, 301),
            (1.9106e-6, 1.6e9),
        ],
        1e8,
    ),
    "yin-du-5": (
        "dome",
        ["--define", "limit=0.7"],
        YIN_DU,
        [
            (5.7678e-3, 444),
            (5.0481e-3, 6660),
            (4.8532e-3, 179),
            (4.3053e-3, 221),
            (4.6776e-3, 441),
            (4.9833e-3, 206),
            (5.10e-3, 1e7),
        ],
        2e6,
    ),
    "yin-du-6": (
        "dome",
        ["--define", "limit=0.5"],
        YIN_DU,
        [(0.2978, 333), (0.2763, 6549), (0.2756, 196), (0.2669, 221), (0.4730, 441), (0.2758, 196), (0.2781, 1e5)],
        1e6,
    ),
    "wei-rahman-1": (
        "quartic",
        [],
        WEI_RAHMAN,
        [
            (None, None),
            (2.822e-3, 31),
            (6.209e-3, 21),
            (6.208e-3, 212),
            (6.208e-3, 212),
            (6.206e-3, 212),
            (2.865e-3, 1e6),
        ],
        1e7,
    ),
    "wei-rahman-2": (
        "ten-bar-truss",
        [],
        WEI_RAHMAN,
        [(0.1364, 51), (0.1431, 177), (0.0863, 127), (0.1286, 506), (0.1524, 506), (0.1467, 506), (0.1397, 1e6)],
        1e6,
    ),
}

# Example, and the paper's design vector and beta at each iteration.
ITERATIONS = {
    "adhikari-1": (
        "adhikari-2",
        [
            (-1.0623, 3.3195, 3.4854),
            (-1.8075, 2.7389, 3.2815),
            (-2.1591, 2.4033, 3.2307),
            (-2.2914, 2.2667, 3.2231),
            (-2.3367, 2.2186, 3.2222),
        ],
    ),
    "adhikari-2": (
        "adhikari-3",
        [
            (4.2245, 11.1758, 4.4703, 12.7565),
            (3.8085, -0.5572, 0.4140, 3.8713),
            (2.8825, 0.8490, 1.1654, 3.2230),
            (2.4309, 1.1219, 1.6046, 3.1213),
            (2.2506, 1.2375, 1.7476, 3.1066),
            (2.1788, 1.2610, 1.8163, 3.1042),
        ],
    ),
}

# Example, variables kept, and the paper's pf by its three solvers, FORM and Monte Carlo.
FRAMES = {
    "adhikari-4": ("frame-3", 3, [1.65e-4, 1.65e-4, 1.65e-4, 1.65e-4, 1.66e-4], 30_000),
    "adhikari-6": ("frame-20", 5, [3.38e-4, 3.40e-4, 3.40e-4, 3.40e-4, 3.45e-4], 11_600),
}

# Example, its sweep, and for each c the pf of an independent computation with direct solves.
CURVES = {
    "zheng-1": (
        "two-layer-frame",
        "c=1.01:1.16:16",
        {1.01: 0.38892, 1.05: 0.078347, 1.1: 2.2953e-3, 1.13: 1.1459e-4, 1.16: 2.8928e-6},
    ),
    "zheng-2": ("roof-truss", "c=1.1:1.31:22", {1.1: 0.12851, 1.2: 1.1712e-2, 1.31: 2.2145e-4}),
}

# Example, and that computation's pf for any node and for the centre.
MAPS = {"zheng-3": ("plate", 2.438e-3, 4.984e-4)}
VARIANTS = ("paper", "reprojected")


def betapoint(command, example, *options):
    words = [ROOT / "betapoint", command, ROOT / f"examples/{example}.yaml", "--json", *options]
    return json.loads(subprocess.check_output(words))


def probability(pf, digits=4):
    return "none" if pf is None else re.sub(r"e([-+])0", r"e\1", f"{pf:.{digits}e}") if pf < 0.05 else f"{pf:.4f}"


def count(calls):
    return "" if calls is None else f"{calls:,.0f}"


def table(header, rows):
    return "\n".join("| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows])


def probabilities(example, options, methods, paper, samples):
    listed = ",".join([*methods, f"monte-carlo:samples={samples:.0f}"])
    rows = []
    for ours, (pf, calls) in zip(
        betapoint("compare", example, "--black-box", "--methods", listed, *options)["rows"], paper
    ):
        remarks = [f"`{warning['code']}`" for warning in ours.get("warnings", [])] + (
            [ours["failure"]] if ours["failure"] else []
        )
        if ours.get("interval"):
            remarks.append("95%: " + " to ".join(probability(end, 2) for end in ours["interval"]))
        label = re.sub(":samples.*", "", ours["method"])
        printed = re.sub(r"\.?0+(?=e|$)", "", probability(pf))
        rows.append(
            [f"`{label}`", printed, probability(ours["pf"]), count(calls), count(ours["calls"]), ", ".join(remarks)]
        )
    return table(["Method", "pf, paper", "pf, ours", "Calls, paper", "Calls, ours", "Remarks"], rows)


def iterations(example, paper):
    rows = []
    for k, ours in enumerate(betapoint("run", example)["history"][1:]):
        cells = [str(k + 1)]
        for values in (paper[k] if k < len(paper) else None, [*ours["u"].values(), ours["beta"]]):
            cells += [", ".join(f"{u:.4f}" for u in values[:-1]), f"{values[-1]:.4f}"] if values else ["", ""]
        rows.append(cells)
    return table(["Iteration", "Point, paper", "beta, paper", "Point, ours", "beta, ours"], rows)


def frame(example, keep, paper, paper_samples):
    solvers = ["gradient-iteration", f"dominant-gradient:keep={keep}", f"relative-importance:keep={keep}", "ihlrf"]
    calls = [None] * len(solvers) + [paper_samples]
    return probabilities(example, [], [f"form:solver={solver}" for solver in solvers], list(zip(paper, calls)), 2e6)


def sfem(example, variant, *options):
    return betapoint("run", example, "--samples", "1e6", "--set", f"variant={variant}", *options)


def curve(example, sweep, references):
    paper, ours = (
        {point["value"]: point for point in sfem(example, variant, "--sweep", sweep)["sweep"]} for variant in VARIANTS
    )
    rows = [
        [
            str(c),
            *(probability(pf, 3) for pf in (reference, paper[c]["pf"], ours[c]["pf"])),
            " to ".join(probability(end, 2) for end in ours[c]["interval"]),
        ]
        for c, reference in references.items()
    ]
    terms = [f"{points[min(points)]['figures']['terms']:.0f} terms" for points in (paper, ours)]
    return table(
        ["c", "pf, independent", f"`variant=paper`, {terms[0]}", f"`sfem`, {terms[1]}", "Its 95% interval"], rows
    )


def failure_map(example, any_node, centre):
    rows = [["Independent", "", probability(any_node, 3), probability(centre, 3), ""]]
    for label, variant in zip(("`variant=paper`", "`sfem`"), VARIANTS):
        result = sfem(example, variant)
        middle = next(node["pf"] for node in result["field"] if node["at"] == [2, 1])
        codes = ", ".join(f"`{warning['code']}`" for warning in result["warnings"])
        rows.append(
            [label, f"{result['figures']['terms']:.0f}", probability(result["pf"], 3), probability(middle, 3), codes]
        )
    return table(["Method", "Terms", "pf, any node", "pf, centre", "Remarks"], rows)


def main():
    page = ROOT / "docs/validation.md"
    text = page.read_text()
    for make, cases in (
        (probabilities, PROBABILITIES),
        (iterations, ITERATIONS),
        (frame, FRAMES),
        (curve, CURVES),
        (failure_map, MAPS),
    ):
        for name, case in cases.items():
            if not name.startswith(tuple(sys.argv[1:]) or ""):
                continue
            made = make(*case)
            text, found = re.subn(
                f"(<!-- {name} -->).*?(<!-- end -->)", lambda m: f"{m[1]}\n{made}\n{m[2]}", text, flags=re.S
            )
            assert found == 1, f"docs/validation.md needs one marker for {name}"
    page.write_text(text)


if __name__ == "__main__":
    main()
