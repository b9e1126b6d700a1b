package io.betapoint.probability.marginal;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.StandardNormal;
import java.util.function.DoubleUnaryOperator;

/** Expectations over a standard normal variable by the trapezoidal rule, which converges geometrically on them. */
public final class NormalQuadrature {
    private static final double STEP = 1.0 / 16;
    private static final int NODES = 320;

    /** Hermite terms. Their weight falls at least as a power, so the rest moves a correlation by under 1e-4. */
    static final int TERMS = 64;

    private NormalQuadrature() {}

    static double mean(Distribution distribution) {
        return expectation(distribution::fromStandard);
    }

    static double std(Distribution distribution) {
        double mean = mean(distribution);
        return Math.sqrt(expectation(u -> Math.pow(distribution.fromStandard(u) - mean, 2)));
    }

    /** The coefficients of (x - mean) / std on the orthonormal Hermite polynomials of u, from degree 1. */
    public static double[] hermite(Distribution distribution) {
        double[] coefficients = new double[TERMS];
        double mean = distribution.mean();
        double std = distribution.std();
        for (int node = -NODES; node <= NODES; node++) {
            double u = node * STEP;
            double weight = STEP * StandardNormal.density(u) * (distribution.fromStandard(u) - mean) / std;
            double previous = 1;
            double polynomial = u;
            for (int degree = 1; degree <= TERMS; degree++) {
                coefficients[degree - 1] += weight * polynomial;
                double next = (u * polynomial - Math.sqrt(degree) * previous) / Math.sqrt(degree + 1.0);
                previous = polynomial;
                polynomial = next;
            }
        }
        return coefficients;
    }

    /** Infinite where the integrand has not died away at the ends, as with a heavy tail. */
    private static double expectation(DoubleUnaryOperator f) {
        double sum = 0;
        double size = 0;
        double atEnds = 0;
        for (int node = -NODES; node <= NODES; node++) {
            double term = STEP * StandardNormal.density(node * STEP) * f.applyAsDouble(node * STEP);
            sum += term;
            size += Math.abs(term);
            atEnds += Math.abs(node) == NODES ? Math.abs(term) : 0;
        }
        return atEnds <= 1e-8 * size ? sum : Double.POSITIVE_INFINITY;
    }
}
