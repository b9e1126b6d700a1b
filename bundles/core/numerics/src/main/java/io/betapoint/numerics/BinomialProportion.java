package io.betapoint.numerics;

import io.betapoint.api.Interval;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** Failures among independent samples, and what they say of pf. */
public record BinomialProportion(long samples, long failures) {
    private static final double TAIL = 0.025;

    public double pf() {
        return (double) failures / (double) samples;
    }

    /** Infinite with no failure. */
    public double cov() {
        return Math.sqrt((1 - pf()) / (double) failures);
    }

    /** Clopper and Pearson's 95% interval, whose coverage is at least that for any pf. */
    public Interval interval() {
        double failed = (double) failures;
        double safe = (double) (samples - failures);
        return new Interval(
                failed == 0 ? 0 : Roots.between(p -> RegularizedBeta.value(p, failed, safe + 1) - TAIL, 0, pf()),
                safe == 0 ? 1 : Roots.between(p -> RegularizedBeta.complement(p, failed + 1, safe) - TAIL, pf(), 1));
    }
}
