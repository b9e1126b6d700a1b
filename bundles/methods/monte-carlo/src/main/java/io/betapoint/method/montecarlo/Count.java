package io.betapoint.method.montecarlo;

import io.betapoint.api.Interval;
import java.util.Locale;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** Failures among samples, and what they say of pf. */
record Count(long samples, long failures) {
    private static final double TAIL = 0.025;

    double pf() {
        return (double) failures / (double) samples;
    }

    /** Infinite with no failure. */
    double cov() {
        return Math.sqrt((1 - pf()) / (double) failures);
    }

    /** Clopper and Pearson's 95% interval, whose coverage is at least that for any pf. */
    Interval interval() {
        double failed = (double) failures;
        double safe = (double) (samples - failures);
        return new Interval(
                failed == 0 ? 0 : BetaDistribution.of(failed, safe + 1).inverseCumulativeProbability(TAIL),
                safe == 0 ? 1 : BetaDistribution.of(failed + 1, safe).inverseSurvivalProbability(TAIL));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,d samples", samples);
    }
}
