package io.betapoint.itests.generated;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;

/**
 * A distribution, written apart from the product's so that a fault there cannot reach the exact answers.
 *
 * @param json its declaration in a problem file
 * @param fromStandard its value at a standard normal score
 * @param positive whether all its values are above zero, so that a formula may divide by it
 */
record Marginal(String json, DoubleUnaryOperator cdf, DoubleUnaryOperator fromStandard, boolean positive) {
    private static final double EULER = 0.5772156649015329;

    /** The trapezoidal rule covers scores up to 9, beyond which lies a probability of 2e-19. */
    private static final double MAX_SCORE = 9;

    /** This leaves over ten nodes on the steepest rise of a member's pf with its load. */
    private static final int INTERVALS = 3600;

    static double phi(double u) {
        return 0.5 * Erfc.value(-u / Math.sqrt(2));
    }

    static double density(double u) {
        return Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI);
    }

    static Marginal normal(double mean, double std) {
        return new Marginal(
                json("normal", "mean", mean, "std", std), x -> phi((x - mean) / std), u -> mean + std * u, false);
    }

    static Marginal lognormal(double mu, double sigma) {
        return new Marginal(
                json("lognormal", "mu_log", mu, "sigma_log", sigma),
                x -> x <= 0 ? 0 : phi((Math.log(x) - mu) / sigma),
                u -> Math.exp(mu + sigma * u),
                true);
    }

    static Marginal gumbel(double location, double scale) {
        return new Marginal(
                json("gumbel", "location", location, "scale", scale),
                x -> Math.exp(-Math.exp((location - x) / scale)),
                u -> location - scale * Math.log(minusLogPhi(u)),
                false);
    }

    static Marginal weibull(double shape, double scale) {
        return new Marginal(
                json("weibull", "shape", shape, "scale", scale),
                x -> x <= 0 ? 0 : -Math.expm1(-Math.pow(x / scale, shape)),
                u -> scale * Math.pow(minusLogPhi(-u), 1 / shape),
                true);
    }

    static Marginal uniform(double lower, double upper) {
        return new Marginal(
                json("uniform", "lower", lower, "upper", upper),
                x -> Math.max(0, Math.min(1, (x - lower) / (upper - lower))),
                u -> lower + (upper - lower) * phi(u),
                lower > 0);
    }

    /** The family's member with about this mean and coefficient of variation, and parameters of five digits. */
    static Marginal of(Family family, double mean, double cov) {
        double std = mean * cov;
        double gumbelScale = std * Math.sqrt(6) / Math.PI;
        double weibullShape = 1.2 / cov;
        return switch (family) {
            case NORMAL -> normal(Draft.round(mean), Draft.round(std));
            case LOGNORMAL -> lognormal(Draft.round(Math.log(mean) - cov * cov / 2), Draft.round(cov));
            case GUMBEL -> gumbel(Draft.round(mean - EULER * gumbelScale), Draft.round(gumbelScale));
            case WEIBULL -> weibull(Draft.round(weibullShape), Draft.round(mean / Gamma.value(1 + 1 / weibullShape)));
            case UNIFORM -> uniform(Draft.round(mean - Math.sqrt(3) * std), Draft.round(mean + Math.sqrt(3) * std));
        };
    }

    double cdf(double x) {
        return cdf.applyAsDouble(x);
    }

    Quadrature quadrature() {
        double step = 2 * MAX_SCORE / INTERVALS;
        double[] nodes = new double[INTERVALS + 1];
        double[] weights = new double[INTERVALS + 1];
        for (int i = 0; i <= INTERVALS; i++) {
            double u = i * step - MAX_SCORE;
            nodes[i] = fromStandard.applyAsDouble(u);
            weights[i] = step * density(u);
        }
        return function -> {
            double sum = 0;
            for (int i = 0; i <= INTERVALS; i++) {
                sum += weights[i] * function.applyAsDouble(nodes[i]);
            }
            return sum;
        };
    }

    private static double minusLogPhi(double u) {
        return u > 0 ? -Math.log1p(-phi(-u)) : -Math.log(phi(u));
    }

    private static String json(String family, String first, double a, String second, double b) {
        return "{\"distribution\": \"%s\", \"%s\": %s, \"%s\": %s}".formatted(family, first, a, second, b);
    }

    enum Family {
        NORMAL,
        LOGNORMAL,
        GUMBEL,
        WEIBULL,
        UNIFORM
    }

    /** Integrates a function of the variable over its distribution. */
    interface Quadrature {
        double mean(DoubleUnaryOperator function);
    }
}
