package io.betapoint.probability.marginal;

import java.util.function.DoubleUnaryOperator;

/** The polynomial c0 + c1 t + ... + c5 t^5. */
record Quintic(double c0, double c1, double c2, double c3, double c4, double c5) {
    private static final int TERMS = 6;

    /** Interpolates f at Chebyshev's nodes within {@code radius} of zero, by Newton's divided differences. */
    static Quintic through(DoubleUnaryOperator f, double radius) {
        double[] nodes = new double[TERMS];
        double[] c = new double[TERMS];
        for (int k = 0; k < TERMS; k++) {
            nodes[k] = radius * StrictMath.cos(Math.PI * (k + 0.5) / TERMS);
            c[k] = f.applyAsDouble(nodes[k]);
        }
        for (int order = 1; order < TERMS; order++) {
            for (int k = TERMS - 1; k >= order; k--) {
                c[k] = (c[k] - c[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
        for (int node = TERMS - 2; node >= 0; node--) {
            for (int k = node; k < TERMS - 1; k++) {
                c[k] -= nodes[node] * c[k + 1];
            }
        }
        return new Quintic(c[0], c[1], c[2], c[3], c[4], c[5]);
    }

    /** Evaluates by Estrin's scheme, which has a shorter chain of dependent operations than Horner's. */
    double at(double t) {
        double square = t * t;
        return c0 + t * c1 + square * (c2 + t * c3 + square * (c4 + t * c5));
    }
}
