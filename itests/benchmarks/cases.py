#!/usr/bin/env python3
"""A thousand cases by form against one analysis, each as a whole process, and the calls of a calibration."""

import random
import statistics

from product import EXAMPLES, main, problem, run, say

BEAM = """variables:
  span: 6
  spacing: 3
  W: 800
  fy: {distribution: lognormal, characteristic: 355, fractile: 5%, cov: 7%}
  model: {distribution: lognormal, mean: 1.05, cov: 5%}
  g: {distribution: normal, mean: 4.5, cov: 10%}
  q: {distribution: gumbel, mean: 2.4, cov: 35%}
limit_state: model*W*fy/1000 - (g + q)*spacing*span^2/8
target_beta: 3.8
"""
ROUNDS = 5


def beams(count):
    file = problem(BEAM + "cases: beams.csv")
    draw = random.Random(1).uniform
    rows = [f"B{k + 1},{draw(5, 8):.2f},{draw(2.4, 3.6):.2f},{draw(700, 1100):.0f}\n" for k in range(count)]
    file.with_name("beams.csv").write_text("name,span,spacing,W\n" + "".join(rows))
    return file


def thousand():
    files = {1: problem(BEAM), 1000: beams(1000)}
    # Alternate the two, so that a change in the machine's load affects them equally.
    rounds = [{count: run(file, "--method", "form") for count, file in files.items()} for _ in range(ROUNDS)]
    assert all(case["status"] == "approximate" for case in rounds[0][1000]["cases"])
    for measure in ("seconds", "cpu_seconds"):
        one, many = (statistics.median(getattr(runs[count], measure) for runs in rounds) for count in files)
        say(f"{measure}: one case {one:.2f}, 1,000 cases {many:.2f}, ratio {many / one:.2f}")


def calibration():
    file = EXAMPLES / "cases" / "load-factors.yaml"
    for method in ("form", "sorm", "auto"):
        options = ("--method", method, "--black-box")
        once, found = run(file, *options), run(file, *options, command="calibrate")
        say(f"{method}: {found['calls']:,} calls, {found['calls'] / once['calls']:.1f} times those of one run")


if __name__ == "__main__":
    main({"thousand": thousand, "calibration": calibration})
