#!/usr/bin/env python3
"""The cost of sampling conditional variables and copulas, against normal variables, in CPU time on one thread."""

from product import main, problem, run, say

PAIRS = 25
NORMAL = {"distribution": "normal", "mean": 1, "std": 0.2}
CONDITIONAL = {
    "normal, with a random mean and std": {"distribution": "normal", "mean": "a{k}", "std": "0.1 + a{k}^2/10"},
    "lognormal, with a random mu_log and sigma_log": {
        "distribution": "lognormal",
        "mu_log": "0.1*a{k}",
        "sigma_log": "0.04 + 0.2*exp(-a{k}/5)",
    },
    "weibull, with a random scale": {"distribution": "weibull", "shape": 2, "scale": "0.5 + a{k}^2"},
    "lognormal, with a random mean and a fixed std": {"distribution": "lognormal", "mean": "0.5 + a{k}^2", "std": 0.2},
    "gamma, with a random shape": {"distribution": "gamma", "shape": "2 + a{k}^2", "scale": 0.3},
}
COPULAS = {"gaussian": {}, "clayton": {}, "gumbel": {}, "frank": {}, "student_t": {"dof": 4}}


def pairs(second=None, copulas=()):
    variables = {}
    for k in range(PAIRS):
        variables[f"a{k}"] = NORMAL
        variables[f"b{k}"] = {
            key: value.format(k=k) if isinstance(value, str) else value for key, value in (second or NORMAL).items()
        }
    return problem(
        {"variables": variables, "copulas": list(copulas), "limit_state": f"{2 * PAIRS + 3} - " + " - ".join(variables)}
    )


def nanoseconds(file, samples):
    """For one variable. The difference of two runs leaves out the start, the compiler and the fitting of tables."""
    short, long = (
        run(file, "--method", "monte-carlo", "--threads", 1, "--samples", count) for count in (samples // 4, samples)
    )
    return (long.cpu_seconds - short.cpu_seconds) / (0.75 * samples) / (2 * PAIRS) * 1e9


def compare(name, file, samples, normal):
    cost = nanoseconds(file, samples)
    say(f"{name}: {cost:.1f} ns for each variable, {cost / normal:.1f} times a normal one")


def common():
    normal = nanoseconds(pairs(), 80_000_000)
    say(f"normal: {normal:.2f} ns for each variable")
    for name, second in list(CONDITIONAL.items())[:3]:
        compare(name, pairs(second), 12_000_000, normal)
    for family, more in COPULAS.items():
        copulas = [
            {"family": family, "variables": [f"a{k}", f"b{k}"], "kendall_tau": 0.5, **more} for k in range(PAIRS)
        ]
        compare(f"{family} copulas of two", pairs(copulas=copulas), 8_000_000, normal)


def untabulated():
    normal = nanoseconds(pairs(), 80_000_000)
    for (name, second), samples in zip(list(CONDITIONAL.items())[3:], (800_000, 20_000)):
        compare(name, pairs(second), samples, normal)
    for family, more in COPULAS.items():
        copulas = [
            {"family": family, "variables": [f"{side}{k}" for k in range(first, first + 5)], "kendall_tau": 0.5, **more}
            for side in "ab"
            for first in range(0, PAIRS, 5)
        ]
        compare(
            f"{family} copulas of five", pairs(copulas=copulas), 4_000_000 if family == "gaussian" else 100_000, normal
        )


main({"common": common, "untabulated": untabulated})
