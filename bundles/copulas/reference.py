#!/usr/bin/env python3
"""Writes the copulas' reference points in 150-digit arithmetic. It needs mpmath.

An Archimedean conditional distribution is a ratio of numerical derivatives of the generator, and an elliptical one
comes from the inverse of the correlation matrix, so neither shares a formula with the Java code.
"""

import pathlib

import mpmath as mp

mp.mp.dps = 150
POINTS = {
    2: [[0.3, -1.1], [-8, -8], [8, 8], [-8, 8], [8, -8], [-12, 1], [12, -1]],
    4: [[0.5, -1, 2, 0.1], [-6, 5, -4, 7], [7, 6, 8, -3]],
}


def root(rising, low, high):
    for _ in range(64):
        middle = (mp.mpf(low) + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low


def frank_theta(tau):
    with mp.workdps(30):
        return mp.findroot(lambda x: 1 - 4 / x * (1 - mp.quad(lambda t: t / mp.expm1(t), [0, x]) / x) - tau, 9 * tau)


GENERATORS = {
    "clayton": (lambda t, a: (1 + t) ** (-1 / a), lambda v, a: v**-a - 1, lambda tau: 2 * tau / (1 - tau)),
    "gumbel": (lambda t, a: mp.exp(-(t ** (1 / a))), lambda v, a: (-mp.log(v)) ** a, lambda tau: 1 / (1 - tau)),
    "frank": (
        lambda t, a: -mp.log1p(mp.expm1(-a) * mp.exp(-t)) / a,
        lambda v, a: -mp.log(mp.expm1(-a * v) / mp.expm1(-a)),
        frank_theta,
    ),
}


def archimedean(family, given, u):
    generator, inverse, of_tau = GENERATORS[family]
    theta = given["theta"] if "theta" in given else of_tau(given["kendall_tau"])

    def slope(at, order):
        return mp.diff(
            lambda t: generator(t, theta), at, order, h=min(at, 1 if family == "frank" else at) * mp.mpf(10) ** -40
        )

    z, total = [mp.mpf(u[0])], inverse(mp.ncdf(u[0]), theta)
    for k in range(1, len(u)):
        before = slope(total, k)
        z.append(root(lambda x: slope(total + inverse(mp.ncdf(x), theta), k) / before - mp.ncdf(u[k]), -20, 20))
        total += inverse(mp.ncdf(z[-1]), theta)
    return z


def student(x, dof):
    tail = mp.betainc(dof / 2, 0.5, 0, dof / (dof + x * x), regularized=True) / 2
    return tail if x < 0 else 1 - tail


def elliptical(family, given, u):
    rho = given["theta"] if "theta" in given else mp.sin(mp.pi / 2 * given["kendall_tau"])
    dof, x = given.get("dof"), []
    for k, entry in enumerate(u):
        mean, variance, square = 0, 1, 0
        if k:
            inverse, known, side = (rho * mp.ones(k) + (1 - rho) * mp.eye(k)) ** -1, mp.matrix(x), rho * mp.ones(1, k)
            mean, variance, square = (
                (side * inverse * known)[0],
                1 - (side * inverse * side.T)[0],
                (known.T * inverse * known)[0],
            )
        if dof:
            quantile = mp.sinh(root(lambda s: student(mp.sinh(s), dof + k) - mp.ncdf(entry), -100, 100))
            entry = quantile * mp.sqrt((dof + square) / (dof + k))
        x.append(mean + mp.sqrt(variance) * entry)
    return [mp.sqrt(2) * mp.erfinv(2 * student(value, dof) - 1) for value in x] if dof else x


def write(bundle, scores, cases):
    lines = ["# Written by bundles/copulas/reference.py."]
    for family, parameters, dimensions in cases:
        given = {name: mp.mpf(value) for name, value in (each.split("=") for each in parameters.split())}
        for u in (point for dimension in dimensions for point in POINTS[dimension]):
            z = " ".join(mp.nstr(mp.mpf(value), 15) for value in scores(family, given, u))
            lines.append(f"{family} | {parameters} | {' '.join(map(str, u))} | {z}")
    path = pathlib.Path(__file__).parent / bundle / "src/test/resources/io/betapoint/copula" / bundle / "copulas.txt"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\n")


write(
    "archimedean",
    archimedean,
    [
        ("clayton", "kendall_tau=0.5", [2, 4]),
        ("clayton", "theta=0.001", [2]),
        ("clayton", "theta=18", [2]),
        ("gumbel", "kendall_tau=0.5", [2, 4]),
        ("gumbel", "theta=1.001", [2, 4]),
        ("gumbel", "theta=10", [2]),
        ("frank", "kendall_tau=0.5", [2, 4]),
        ("frank", "kendall_tau=0.01", [2]),
        ("frank", "theta=-7", [2]),
        ("frank", "theta=38", [2, 4]),
    ],
)
write(
    "elliptical",
    elliptical,
    [
        ("gaussian", "kendall_tau=0.5", [2, 4]),
        ("gaussian", "theta=-0.3", [4]),
        ("student_t", "kendall_tau=0.5 dof=4", [2, 4]),
        ("student_t", "theta=-0.3 dof=2.5", [2]),
        ("student_t", "theta=0.9 dof=60", [2]),
    ],
)
