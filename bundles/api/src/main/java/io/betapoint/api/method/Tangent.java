package io.betapoint.api.method;

import java.util.Arrays;

/** A design point in standard space, with the plane that touches g(u) = 0 there. Immutable. */
public final class Tangent {
    private final double[] u;
    private final double[] gradient;
    private final double beta;

    /** Takes the plane's distance from the origin as {@code beta}, negative where the origin fails. */
    public Tangent(double[] u, double[] gradient, double beta) {
        if (u.length != gradient.length
                || !Double.isFinite(beta)
                || !Arrays.stream(u).allMatch(Double::isFinite)
                || !Arrays.stream(gradient).allMatch(Double::isFinite)
                || Arrays.stream(gradient).allMatch(slope -> slope == 0)) {
            throw new IllegalArgumentException("a design point needs finite numbers and a gradient that is not zero");
        }
        this.u = u.clone();
        this.gradient = gradient.clone();
        this.beta = beta;
    }

    public double[] u() {
        return u.clone();
    }

    public double[] gradient() {
        return gradient.clone();
    }

    public double beta() {
        return beta;
    }
}
