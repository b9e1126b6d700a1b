package io.betapoint.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, with full relative accuracy in the lower tail. For the upper tail, negate u. */
public final class StandardNormal {
    /** Beyond this |u| a tail probability is no longer a normal {@code double}. */
    public static final double MAX_ABS_U = 37.5;

    private static final double SQRT_2 = Math.sqrt(2);
    private static final double SQRT_2_PI = Math.sqrt(2 * Math.PI);

    /** Down to this logarithm a probability is a normal {@code double}. */
    private static final double MIN_LOG_PROBABILITY = -700;

    /** From sqrt(-2 ln p), whose relative error is below 0.4% there, each step doubles the correct digits. */
    private static final int NEWTON_STEPS = 4;

    private StandardNormal() {}

    public static double density(double u) {
        return Math.exp(-u * u / 2) / SQRT_2_PI;
    }

    /** Phi(u). */
    public static double cdf(double u) {
        return Erfc.value(-u / SQRT_2) / 2;
    }

    /** Phi^-1(p), infinite at 0 and 1. */
    public static double quantile(double p) {
        return -SQRT_2 * InverseErfc.value(2 * p) + 0.0;
    }

    /** The u with these probabilities below and above it. It uses the smaller one, since the larger may round to 1. */
    public static double fromTails(double below, double above) {
        return below <= above ? quantile(below) : -quantile(above);
    }

    /** Mills's ratio Phi(-u) / phi(u), which stays finite where both underflow. */
    public static double mills(double u) {
        return Erfcx.value(u / SQRT_2) * SQRT_2_PI / 2;
    }

    /** Phi(upper) - Phi(lower), without subtracting two numbers near 1. */
    public static double between(double lower, double upper) {
        return lower > 0 ? cdf(-lower) - cdf(-upper) : cdf(upper) - cdf(lower);
    }

    /** ln Phi(u), also where that underflows. */
    public static double logCdf(double u) {
        return u > 0 ? Math.log(cdf(u)) : Math.log(mills(-u) / SQRT_2_PI) - u * u / 2;
    }

    /** The inverse of {@link #logCdf} for a probability up to one half, also where that underflows. */
    public static double quantileOfLog(double logP) {
        if (logP > MIN_LOG_PROBABILITY || logP == Double.NEGATIVE_INFINITY) {
            return quantile(Math.exp(logP));
        }
        double u = -Math.sqrt(-2 * logP);
        for (int k = 0; k < NEWTON_STEPS; k++) {
            u -= (logCdf(u) - logP) * mills(-u);
        }
        return u;
    }

    /** The value that has this fraction of the probability between two bounds below it. */
    public static double within(double lower, double upper, double fraction) {
        double mass = between(lower, upper);
        return fromTails(cdf(lower) + fraction * mass, cdf(-upper) + (1 - fraction) * mass);
    }
}
