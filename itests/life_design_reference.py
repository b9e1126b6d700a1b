#!/usr/bin/env python3
"""The true optima of the problems in LifeDesignsIT, by quadrature and a search along the target. Needs SciPy."""

import numpy as np
from scipy import optimize, stats

NODES, WEIGHTS = np.polynomial.hermite_e.hermegauss(120)
WEIGHTS = WEIGHTS / WEIGHTS.sum()
YEARS = np.arange(1, 51)[:, None]


def lognormal(mean, cov):
    return stats.lognorm(np.sqrt(np.log1p(cov**2)), scale=mean / np.sqrt(1 + cov**2))


def at_nodes(mean, cov):
    return mean / np.sqrt(1 + cov**2) * np.exp(np.sqrt(np.log1p(cov**2)) * NODES)


def yearly(strength):
    """pf under the Gumbel load Q, for the strength at the end of each year (rows) and at each node (columns)."""
    scale = 20 * np.sqrt(6) / np.pi
    log_survival = stats.gumbel_r(100 - np.euler_gamma * scale, scale).logcdf(strength).sum(axis=0)
    return WEIGHTS @ -np.expm1(log_survival)


def coated(area, coat):
    return yearly(at_nodes(300, 0.1) * area * (1 - 0.01 * YEARS / coat))


def worn(a):
    return yearly(at_nodes(300, 0.1) * a * (1 - 0.004 * YEARS))


def struck(b):
    return WEIGHTS @ -np.expm1(-0.2 * 50 * lognormal(40, 0.5).sf(at_nodes(250, 0.15) * b))


def system(a, b):
    return 1 - (1 - worn(a)) * (1 - struck(b))


def measured(a, b):
    variance = 1 / (1 / 30**2 + 3 / 15**2)
    mean = variance * (300 / 30**2 + (262 + 275 + 255) / 15**2)
    return stats.norm.sf((mean + 50 * a + 50 * b - 300) / np.sqrt(variance + (5 * a) ** 2 + (15 * b) ** 2 + 20**2))


def beta(pf):
    return stats.norm.isf(pf)


def optimum(pf, cost, second):
    """The least cost at a beta of 3.8. The first variable meets the target, and the second has these bounds."""

    def first(y):
        return optimize.brentq(lambda x: pf(x, y) - stats.norm.sf(3.8), 0.01, 10, xtol=1e-12)

    best = optimize.minimize_scalar(lambda y: cost(first(y), y), bounds=second, method="bounded")
    return f"cost {best.fun:.5f} at {first(best.x):.4f}, {best.x:.4f}"


if __name__ == "__main__":
    print("coated  ", optimum(coated, lambda area, coat: area + 0.1 * coat, (1, 10)))
    print("system  ", optimum(system, lambda a, b: a + 2 * b, (1.25, 3)))
    print("measured", optimum(measured, lambda a, b: a + 0.7 * b, (0.1, 2)))
    for mode in worn, struck:
        print(mode.__name__, optimize.brentq(lambda x, pf=mode: beta(pf(x)) - 3.8, 0.5, 3))
