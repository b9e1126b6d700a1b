package io.betapoint.numerics;

import java.util.Locale;

/**
 * A probability of failure with its reliability index, related by pf = Phi(-beta). Both are stored, since beta keeps
 * its digits where pf underflows or rounds to 1.
 */
public record FailureProbability(double pf, double beta) {
    public static FailureProbability ofBeta(double beta) {
        return new FailureProbability(StandardNormal.cdf(-beta), beta);
    }

    public static FailureProbability ofPf(double pf) {
        return new FailureProbability(pf, -StandardNormal.quantile(pf));
    }

    /** The factor, at least 1, by which the two differ in the probability of the rarer of failure and safety. */
    public double ratioTo(FailureProbability other) {
        int side = beta + other.beta >= 0 ? 1 : -1;
        return Math.exp(Math.abs(StandardNormal.logCdf(-side * beta) - StandardNormal.logCdf(-side * other.beta)));
    }

    /** Gives pf to three digits, as in 1.35e-3. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2e", pf).replace("e-0", "e-");
    }
}
