package io.betapoint.probability.marginal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The polynomial c0 + c1 t + ... + c5 t^5. */
record Quintic(double c0, double c1, double c2, double c3, double c4, double c5) {
    private static final int TERMS = 6;

    /** Interpolates f at Chebyshev's nodes within {@code radius} of zero. */
    static Quintic through(DoubleUnaryOperator f, double radius) {
        double[] nodes = ChebyshevInterpolation.nodes(TERMS, radius);
        double[] c = ChebyshevInterpolation.coefficients(
                nodes, Arrays.stream(nodes).map(f).toArray());
        return new Quintic(c[0], c[1], c[2], c[3], c[4], c[5]);
    }

    /** Evaluates by Estrin's scheme, which has a shorter chain of dependent operations than Horner's. */
    double at(double t) {
        double square = t * t;
        return c0 + t * c1 + square * (c2 + t * c3 + square * (c4 + t * c5));
    }
}
