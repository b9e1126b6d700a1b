package io.betapoint.pluginkit;

import io.betapoint.numerics.StandardNormal;

/**
 * The standard normal distribution, with full relative accuracy in either tail out to 37.5 standard deviations. Always
 * ask for the tail that is small: {@code 1 - below(9)} is zero, and {@code above(9)} is 1.13e-19.
 */
public final class NormalTail {
    private NormalTail() {}

    /** Returns phi(u). */
    public static double density(double u) {
        return StandardNormal.density(u);
    }

    /** Returns Phi(u), the probability below u. */
    public static double below(double u) {
        return StandardNormal.cdf(u);
    }

    /** Returns Phi(-u), the probability above u. For a reliability index, that is pf. */
    public static double above(double u) {
        return StandardNormal.cdf(-u);
    }

    /** Returns ln Phi(u), also where Phi(u) underflows. */
    public static double logBelow(double u) {
        return StandardNormal.logCdf(u);
    }

    /** Returns the u that has this probability below it. It is infinite at 0 and 1, and NaN outside them. */
    public static double quantile(double probability) {
        return StandardNormal.quantile(probability);
    }

    /** Returns the u that has this probability above it. For a pf, that is the generalized reliability index. */
    public static double beta(double probability) {
        return 0 - StandardNormal.quantile(probability);
    }

    /**
     * Returns the u with these probabilities below and above it, which add up to 1. It uses the smaller, and so maps a
     * distribution's value to standard space accurately in both tails.
     */
    public static double fromTails(double below, double above) {
        return StandardNormal.fromTails(below, above);
    }
}
