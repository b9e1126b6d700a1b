package io.betapoint.probability.marginal;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.FiniteDistribution;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Expectations over a standard normal variable by the trapezoidal rule, which converges geometrically for a smooth
 * integrand that decays as the normal density does.
 */
public final class NormalQuadrature {
    /**
     * The Hermite polynomial of degree 64 has a wavelength of about 0.8, so this spacing puts a dozen nodes in each.
     */
    private static final double NODE_SPACING = 1.0 / 16;
    /** The nodes reach 20 standard deviations, past the last oscillation of that polynomial at about 16. */
    private static final int NODES_PER_SIDE = 320;

    /**
     * The coefficients fall at least as a power of the degree, so further terms move a correlation by less than 1e-4.
     */
    static final int HERMITE_TERMS = 64;

    /**
     * The largest share of an integral that its two end nodes may hold. Beyond it, the part that is cut off would show
     * in the eighth digit, and the integral probably diverges.
     */
    private static final double MAX_END_SHARE = 1e-8;

    private NormalQuadrature() {}

    public static double mean(Distribution distribution) {
        if (distribution.isDiscrete()) {
            return new FiniteDistribution(distribution.masses(), Map.of()).mean();
        }
        return expectation(distribution::fromStandard);
    }

    public static double std(Distribution distribution) {
        if (distribution.isDiscrete()) {
            return new FiniteDistribution(distribution.masses(), Map.of()).std();
        }
        double mean = mean(distribution);
        return Math.sqrt(expectation(u -> Math.pow(distribution.fromStandard(u) - mean, 2)));
    }

    /** The coefficients of (x - mean) / std on the orthonormal Hermite polynomials of u, from degree 1. */
    public static double[] hermite(Distribution distribution) {
        double[] coefficients = new double[HERMITE_TERMS];
        double mean = distribution.mean();
        double std = distribution.std();
        for (int node = -NODES_PER_SIDE; node <= NODES_PER_SIDE; node++) {
            double u = node * NODE_SPACING;
            double weight = NODE_SPACING * StandardNormal.density(u) * (distribution.fromStandard(u) - mean) / std;
            double previous = 1;
            double polynomial = u;
            for (int degree = 1; degree <= HERMITE_TERMS; degree++) {
                coefficients[degree - 1] += weight * polynomial;
                double next = (u * polynomial - Math.sqrt(degree) * previous) / Math.sqrt(degree + 1.0);
                previous = polynomial;
                polynomial = next;
            }
        }
        return coefficients;
    }

    /** Returns infinity if the integrand has not decayed at the ends, as with a heavy tail. */
    private static double expectation(DoubleUnaryOperator f) {
        double sum = 0;
        double size = 0;
        double atEnds = 0;
        for (int node = -NODES_PER_SIDE; node <= NODES_PER_SIDE; node++) {
            double term =
                    NODE_SPACING * StandardNormal.density(node * NODE_SPACING) * f.applyAsDouble(node * NODE_SPACING);
            sum += term;
            size += Math.abs(term);
            atEnds += Math.abs(node) == NODES_PER_SIDE ? Math.abs(term) : 0;
        }
        return atEnds <= MAX_END_SHARE * size ? sum : Double.POSITIVE_INFINITY;
    }
}
