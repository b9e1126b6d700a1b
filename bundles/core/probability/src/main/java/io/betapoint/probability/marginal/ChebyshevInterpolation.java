package io.betapoint.probability.marginal;

import java.util.Arrays;

/** Interpolates a function by a polynomial at Chebyshev's nodes, where the error is nearly the least possible. */
public final class ChebyshevInterpolation {
    private ChebyshevInterpolation() {}

    /** The nodes within {@code radius} of zero. They are the same on every machine. */
    public static double[] nodes(int count, double radius) {
        double[] nodes = new double[count];
        Arrays.setAll(nodes, k -> radius * StrictMath.cos(Math.PI * (k + 0.5) / count));
        return nodes;
    }

    /** The coefficients, from the constant term up, of the polynomial with these values, by divided differences. */
    public static double[] coefficients(double[] nodes, double[] values) {
        double[] c = values.clone();
        for (int order = 1; order < c.length; order++) {
            for (int k = c.length - 1; k >= order; k--) {
                c[k] = (c[k] - c[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
        for (int node = c.length - 2; node >= 0; node--) {
            for (int k = node; k < c.length - 1; k++) {
                c[k] -= nodes[node] * c[k + 1];
            }
        }
        return c;
    }
}
