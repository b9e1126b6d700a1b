package io.betapoint.numerics;

import io.betapoint.api.Interval;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The failures among independent samples, with the estimate pf = failures / samples and its exact interval. */
public record BinomialProportion(long samples, long failures) {
    /** A two-sided 95% interval leaves this probability on each side. */
    private static final double TAIL_PROBABILITY = 0.025;

    public double pf() {
        return (double) failures / (double) samples;
    }

    /** The coefficient of variation sqrt((1 - pf) / failures), which is infinite when no sample has failed. */
    public double cov() {
        return Math.sqrt((1 - pf()) / (double) failures);
    }

    /** The 95% interval of Clopper and Pearson (1934), which covers any true pf in at least 95% of all trials. */
    public Interval interval() {
        double failed = (double) failures;
        double safe = (double) (samples - failures);
        return new Interval(
                failed == 0
                        ? 0
                        : Roots.between(p -> RegularizedBeta.value(p, failed, safe + 1) - TAIL_PROBABILITY, 0, pf()),
                safe == 0
                        ? 1
                        : Roots.between(
                                p -> RegularizedBeta.complement(p, failed + 1, safe) - TAIL_PROBABILITY, pf(), 1));
    }
}
