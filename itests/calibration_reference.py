#!/usr/bin/env python3
"""The expected values of CalibrationIT, by SciPy alone: FORM as a constrained minimum, and the exact pf by quadrature.

The limit state is z R - (1 - a) G - a Q, where the design rule gives z from the factors and the share a."""

import numpy as np
from scipy import optimize, stats

SHARES = np.array([0.1, 0.3, 0.5, 0.7])
WEIGHTS = np.array([1, 3, 4, 2])
TARGET = 3.8

SIGMA_LOG = np.sqrt(np.log1p(0.12**2))
R = stats.lognorm(SIGMA_LOG, scale=1.25 * np.exp(-(SIGMA_LOG**2) / 2))
G = stats.norm(1, 0.1)
SCALE = 0.65 * 0.3 * np.sqrt(6) / np.pi
Q = stats.gumbel_r(0.65 - np.euler_gamma * SCALE, SCALE)


def form(z, a):
    """G follows from the other two variables on the limit state, which leaves a minimum without a constraint."""

    def squared_distance(u):
        g = (z * R.ppf(stats.norm.cdf(u[0])) - a * Q.isf(stats.norm.sf(u[1]))) / (1 - a)
        return u @ u + ((g - G.mean()) / G.std()) ** 2

    return np.sqrt(optimize.minimize(squared_distance, [-2, 2], method="BFGS", jac="3-point").fun)


def exact(z, a):
    u, weights = np.polynomial.hermite_e.hermegauss(120)
    resistance = R.median() * np.exp(SIGMA_LOG * u)[:, None]
    with np.errstate(over="ignore"):
        exceeded = Q.sf((z * resistance - (1 - a) * (G.mean() + G.std() * u)) / a)
    return stats.norm.isf(weights @ exceeded @ weights / (2 * np.pi))


def linear_rule(gamma, a):
    return gamma[0] * (1 - a) + gamma[1] * a


def two_combinations(gamma, a):
    return max(gamma[0] * (1 - a) + 0.7 * gamma[1] * a, 0.85 * gamma[0] * (1 - a) + gamma[1] * a)


def residuals(gamma, beta, rule):
    return np.sqrt(WEIGHTS) * (np.array([beta(rule(gamma, a), a) for a in SHARES]) - TARGET)


def fit(name, beta, rule=linear_rule, upper=(3, 3)):
    found = optimize.least_squares(residuals, [1.2, 1.3], bounds=((1, 1), upper), diff_step=1e-4, args=(beta, rule))
    print(f"{name}: factors {found.x.round(4)}, objective {2 * found.cost:.5f}")


if __name__ == "__main__":
    fit("form", form)
    fit("form, gamma_Q at most 1.5", form, upper=(3, 1.5))
    fit("exact", exact)
    fit("form, two combinations", form, two_combinations)
