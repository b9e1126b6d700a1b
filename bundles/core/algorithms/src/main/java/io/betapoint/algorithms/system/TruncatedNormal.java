package io.betapoint.algorithms.system;

import io.betapoint.numerics.StandardNormal;

/** The standard normal distribution between two bounds, in logarithms, so that the interval may lie at any distance. */
final class TruncatedNormal {
    /** Beyond this distance a small fraction of the tail is near underflow, and the tail is inverted by iteration. */
    private static final double FAR = 30;

    /** Newton's method starts within 0.01 of the root there, so three steps reach rounding. */
    private static final int NEWTON_STEPS = 3;

    private TruncatedNormal() {}

    /** ln(Phi(upper) - Phi(lower)), for lower &lt; upper. */
    static double logProbability(double lower, double upper) {
        if (upper < -FAR) {
            return logProbability(-upper, -lower);
        }
        return lower > FAR
                ? StandardNormal.logCdf(-lower) + Math.log(shareOfTail(lower, upper))
                : Math.log(StandardNormal.between(lower, upper));
    }

    /** The value that has this fraction of the interval's probability below it. */
    static double quantile(double lower, double upper, double fraction) {
        if (upper < -FAR) {
            return -quantile(-upper, -lower, 1 - fraction);
        }
        if (lower <= FAR) {
            return StandardNormal.within(lower, upper, fraction);
        }
        double fall = Math.log1p(-fraction * shareOfTail(lower, upper));
        double logTail = StandardNormal.logCdf(-lower) + fall;
        double u = lower - fall / lower;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            u += (StandardNormal.logCdf(-u) - logTail) * StandardNormal.mills(u);
        }
        return u;
    }

    /** The logarithm of a sum, from the logarithms of its terms. */
    static double logSum(double first, double second) {
        double larger = Math.max(first, second);
        return larger == Double.NEGATIVE_INFINITY
                ? larger
                : larger + Math.log1p(Math.exp(Math.min(first, second) - larger));
    }

    /** The beta at which ln Phi(-beta) has this value. It is infinite for a probability of 0 or 1. */
    static double beta(double logProbability) {
        if (logProbability > StandardNormal.logCdf(-FAR) || logProbability == Double.NEGATIVE_INFINITY) {
            return -StandardNormal.quantile(Math.min(1, Math.exp(logProbability)));
        }
        double beta = Math.sqrt(-2 * logProbability - Math.log(-4 * Math.PI * logProbability));
        for (int step = 0; step < NEWTON_STEPS; step++) {
            beta += (StandardNormal.logCdf(-beta) - logProbability) * StandardNormal.mills(beta);
        }
        return beta;
    }

    private static double shareOfTail(double lower, double upper) {
        return -Math.expm1(StandardNormal.logCdf(-upper) - StandardNormal.logCdf(-lower));
    }
}
