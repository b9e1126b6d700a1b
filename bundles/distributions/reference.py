"""Writes each bundle's reference.txt with mpmath, by bisection on the textbook CDF at 200 digits.

Run it from this folder after adding a case, with the names of the bundles or none for all. The build does not need it.
"""

import pathlib
import sys

from mpmath import (
    betainc,
    euler,
    exp,
    gamma,
    gammainc,
    inf,
    log,
    mp,
    mpf,
    nan,
    ncdf,
    nstr,
    pi,
    quad,
    sinh,
    sqrt,
    workdps,
)

mp.dps = 200


def power_moments(location, scale, p):
    first, second = (gamma(1 + k * p) if 1 + k * p > 0 else nan for k in (1, 2))
    return location + scale * first, abs(scale) * sqrt(second - first**2)


def normal(mean, std):
    return lambda x: ncdf(max(-100, min(100, (x - mean) / std))), mean, std


def shifted(distribution, location):
    cdf, mean, std = distribution
    return lambda x: cdf(x - location), mean + location, std


def lognormal(mu_log, sigma_log, location=0):
    if location:
        return shifted(lognormal(mu_log, sigma_log), location)
    mean = exp(mu_log + sigma_log**2 / 2)
    return lambda x: ncdf((log(x) - mu_log) / sigma_log) if x > 0 else 0, mean, mean * sqrt(exp(sigma_log**2) - 1)


def survival(t):
    return exp(-min(t, 1000))


def gumbel(location, scale):
    return (
        lambda x: survival(1 / survival(max(-1000, (location - x) / scale))),
        location + euler * scale,
        scale * pi / sqrt(6),
    )


def gumbel_min(location, scale):
    cdf, mean, std = gumbel(-location, scale)
    return lambda x: 1 - cdf(-x), -mean, std


def weibull(shape, scale, location=0):
    return lambda x: 1 - survival((max(x - location, 0) / scale) ** shape), *power_moments(location, scale, 1 / shape)


def frechet(shape, scale, location=0):
    return lambda x: survival(((x - location) / scale) ** -shape) if x > location else 0, *power_moments(
        location, scale, -1 / shape
    )


def gev(location, scale, shape):
    def cdf(x):
        base = 1 + shape * (x - location) / scale
        return survival(base ** (-1 / shape)) if base > 0 else int(shape < 0)

    return cdf, *power_moments(location - scale / shape, scale / shape, -shape)


def exponential(rate):
    return weibull(mpf(1), 1 / rate)


def rayleigh(scale):
    return lambda x: 1 - survival(max(x, 0) ** 2 / (2 * scale**2)), scale * sqrt(pi / 2), scale * sqrt(2 - pi / 2)


def gamma_(shape, scale, location=0):
    if location:
        return shifted(gamma_(shape, scale), location)
    return (
        lambda x: gammainc(shape, 0, min(max(x, 0) / scale, 3000), regularized=True),
        shape * scale,
        sqrt(shape) * scale,
    )


def beta(alpha, beta, lower, upper):
    width, total = upper - lower, alpha + beta
    return (
        lambda x: betainc(alpha, beta, 0, max(0, min(1, (x - lower) / width)), regularized=True),
        lower + width * alpha / total,
        width * sqrt(alpha * beta / (total + 1)) / total,
    )


def uniform(lower, upper):
    return beta(mpf(1), mpf(1), lower, upper)


def triangular(lower, mode, upper):
    a, c, b = lower, mode, upper

    def cdf(x):
        if x <= a or x >= b:
            return int(x >= b)
        return (x - a) ** 2 / ((b - a) * (c - a)) if x < c else 1 - (b - x) ** 2 / ((b - a) * (b - c))

    return cdf, (a + b + c) / 3, sqrt((a * a + b * b + c * c - a * b - a * c - b * c) / 18)


def student_t(location, scale, dof):
    def cdf(x):
        tail = betainc(dof / 2, 0.5, 0, dof / (dof + ((x - location) / scale) ** 2), regularized=True) / 2
        return tail if x < location else 1 - tail

    return cdf, location if dof > 1 else nan, scale * sqrt(dof / (dof - 2)) if dof > 2 else nan


def logistic(location, scale):
    return lambda x: 1 / (1 + survival(max(-1000, (x - location) / scale))), location, scale * pi / sqrt(3)


def empirical(values, bandwidth):
    n = len(values)
    mean = sum(values) / n
    squares = sum((v - mean) ** 2 for v in values)
    shrink = sqrt((squares / (n - 1) - bandwidth**2) * n / squares)
    kernels = [normal(mean + shrink * (v - mean), bandwidth)[0] for v in values]
    return lambda x: sum(k(x) for k in kernels) / n, mean, sqrt(squares / (n - 1))


def by_exceedance(x_of, breaks=()):
    """The mean and std of x(t) for a unit exponential t, by quadrature."""
    with workdps(30):
        mean = quad(lambda t: x_of(t) * exp(-t), [0, *breaks, 50, inf])
        return mean, sqrt(quad(lambda t: (x_of(t) - mean) ** 2 * exp(-t), [0, *breaks, 50, inf]))


def pareto(scale, shape, location=0):
    def cdf(x):
        z = max(x - location, 0) / scale
        return 1 - (survival(z) if shape == 0 else max(1 + shape * z, 0) ** (-1 / shape))

    moments = by_exceedance(lambda t: location + scale * (t if shape == 0 else (exp(shape * t) - 1) / shape))
    return cdf, moments[0], moments[1] if shape < 0.5 else nan


def table(values, return_periods, exceedance):
    assert all(abs(p * q - 1) < 1e-100 for p, q in zip(return_periods, exceedance))
    ts = [log(p) for p in return_periods]

    def line(a, b, at):
        k = sum(at > inner for inner in a[1:-1])
        return b[k] + (b[k + 1] - b[k]) * (at - a[k]) / (a[k + 1] - a[k])

    return lambda x: 1 - survival(max(0, line(values, ts, x))), *by_exceedance(lambda t: line(ts, values, t), ts[1:-1])


def mixture(weights, locations, scales):
    """The first component is normal, and the others are Gumbel."""
    parts = [(gumbel if k else normal)(a, b) for k, (a, b) in enumerate(zip(locations, scales))]
    mean = sum(w * part[1] for w, part in zip(weights, parts))
    variance = sum(w * (part[2] ** 2 + (part[1] - mean) ** 2) for w, part in zip(weights, parts))
    return lambda x: sum(w * part[0](x) for w, part in zip(weights, parts)), mean, sqrt(variance)


CASES = {
    "normal": ["normal mean=720 std=50", "normal mean=-1e-6 std=3e-9"],
    "lognormal": [
        "lognormal mu_log=3.5 sigma_log=0.08",
        "lognormal mu_log=-2 sigma_log=2.5",
        "lognormal mu_log=4.5 sigma_log=0.3 location=200",
    ],
    "extreme-value": [
        "gumbel location=1013 scale=558",
        "gumbel_min location=10 scale=2",
        "weibull shape=3 scale=5",
        "weibull shape=0.4 scale=2",
        "weibull shape=5000 scale=30 location=-4",
        "frechet shape=4 scale=3",
        "frechet shape=1.5 scale=3 location=7",
        "gev location=5 scale=2 shape=0.2",
        "gev location=5 scale=2 shape=-0.3",
        "gev location=5 scale=2 shape=1e-9",
        "exponential rate=0.25",
        "rayleigh scale=2",
    ],
    "gamma": [
        "gamma shape=3 scale=2",
        "gamma shape=0.2 scale=1e6",
        "gamma shape=400 scale=0.01",
        "gamma shape=30 scale=2 location=-15",
    ],
    "pareto": [
        "pareto location=2 scale=0.5 shape=0.1",
        "pareto scale=3 shape=0",
        "pareto scale=3 shape=-0.1",
        "pareto scale=1 shape=0.7",
        "pareto scale=1 shape=1e-9",
    ],
    "table": [
        "table values=2,2.9,3.5,3.9 return_periods=10,100,1000,10000 exceedance=0.1,0.01,0.001,0.0001",
        "table values=0,10,500 return_periods=1,4,50 exceedance=1,0.25,0.02",
    ],
    "mixture": [
        "mixture weights=0.95,0.05 locations=20,26 scales=3,7",
        "mixture weights=0.999999,0.000001 locations=2,10 scales=1,0.5",
        "mixture weights=0.2,0.5,0.3 locations=-3,1,4 scales=0.5,1,2",
    ],
    "bounded": [
        "uniform lower=0 upper=4",
        "uniform lower=-3 upper=0",
        "uniform lower=70 upper=80",
        "triangular lower=0 mode=1 upper=5",
        "triangular lower=0 mode=0 upper=2",
        "triangular lower=-2 mode=0 upper=0",
        "beta alpha=2.5 beta=4 lower=0 upper=1",
        "beta alpha=0.5 beta=0.3 lower=-2 upper=0",
        "beta alpha=0.4 beta=300 lower=0 upper=10",
        "beta alpha=60 beta=45 lower=3 upper=9",
    ],
    "heavy-tailed": [
        "student_t location=2 scale=3 dof=5",
        "student_t location=1 scale=1 dof=1",
        "student_t location=-4 scale=0.5 dof=200",
        "logistic location=12 scale=1.5",
    ],
    "empirical": [
        "empirical values=31.2,28.7,35.1,29.9,33.4,30.5,27.8,32.6,30.5,36.9 bandwidth=1.3",
        "empirical values=101,102,103,104,160 bandwidth=1",
    ],
}


def quantile(cdf, u):
    """Bisects on asinh(1e300 x), which spans every double evenly in its logarithm."""
    low, high, tiny = mpf(-1400), mpf(1400), mpf("1e-300")
    for _ in range(90):
        middle = (low + high) / 2
        low, high = (middle, high) if cdf(tiny * sinh(middle)) < ncdf(u) else (low, middle)
    return tiny * sinh(low)


for bundle, cases in CASES.items():
    if sys.argv[1:] and bundle not in sys.argv:
        continue
    lines = ["# Written by bundles/distributions/reference.py with mpmath."]
    for case in cases:
        name, *words = case.split()
        given = {k: [*map(mpf, v.split(","))] if "," in v else mpf(v) for k, v in (w.split("=") for w in words)}
        cdf, mean, std = globals()[name.replace("gamma", "gamma_")](**given)
        xs = [quantile(cdf, u) for u in (-12, -6, -1, 0, 1, 6, 12)]
        lines.append(
            " | ".join([name, " ".join(words), *(" ".join(nstr(v, 17) for v in row) for row in ((mean, std), xs))])
        )
    folder = pathlib.Path(bundle, "src/test/resources/io/betapoint/distribution", bundle.replace("-", ""))
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "reference.txt").write_text("\n".join(lines) + "\n")
