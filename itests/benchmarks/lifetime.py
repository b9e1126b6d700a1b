#!/usr/bin/env python3
"""The time and the memory of a life with daily loads, and the calls that lives and updates take of a costly model."""

from product import main, problem, run, say

RESISTANCE = {"distribution": "lognormal", "mean": 480, "cov": 0.15}
LOAD = {"distribution": "gumbel", "mean": 100, "cov": 0.2}


def wearing(years, load, **more):
    return problem(
        {
            "time": {"to": years},
            "variables": {"R": RESISTANCE, "Q": {**LOAD, **load}},
            "limit_state": f"R*(1 - 0.2*t/{years}) - Q",
            **more,
        }
    )


def daily():
    short, long = (run(wearing(years, {"renewed_every": "1/365"}), java="-Xmx1g") for years in (50, 500))
    for years, found in ((50, short), (500, long)):
        say(f"{years} years: {found['status']}, pf {found['pf']:.3g}, {found.seconds:.1f} s, {found.megabytes} MB")
    say(f"ten times the life takes {long.seconds / short.seconds:.1f} times as long")


def calls():
    yearly = {"renewed_every": 1}
    cores = {"cores": {"of": "R", "measured": [420, 445], "std": 25}, "so_far": {"survived_until": 20}}
    for name, file in {
        "a yearly load": wearing(50, yearly),
        "pulses": wearing(50, {"pulses": {"rate": 0.5}}),
        "a Gaussian process": wearing(50, {"process": {"correlation": "gaussian", "length": 0.25}}),
        "a yearly load, two cores and survival, with the prior": wearing(50, yearly, observations=cores),
    }.items():
        found = run(file, "--black-box")
        say(f"{name}: {found['status']}, pf {found['pf']:.3g}, {found['calls']:,} calls, {found.seconds:.1f} s")


main({"daily": daily, "calls": calls})
