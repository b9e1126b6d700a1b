package io.betapoint.reduction.sketch;

import io.betapoint.reduction.sketch.remainder.RemainderFit;
import io.betapoint.reduction.sketch.space.CallAllowance;

/** Decides how many antithetic pairs a fit takes. The constants are judgements, with no recorded measurement. */
final class PairSampleSize {
    /** If the pairs needed exceed the limit by this factor, even the limit would leave four times the wanted error. */
    private static final double HOPELESS_PAIRS_FACTOR = 16.0;

    /** Where the target is out of reach, this many pairs are taken to give the order of magnitude of pf. */
    private static final int ORDER_OF_MAGNITUDE_PAIRS = 100;

    /** The sample grows by at most this factor at a time, since a small sample predicts its own need poorly. */
    private static final double MAX_PAIRS_GROWTH = 2.5;

    /** Slightly more pairs than predicted are taken, to avoid ending just short of the target. */
    private static final double PAIRS_MARGIN = 1.05;

    private PairSampleSize() {}

    /** Adds one batch of pairs toward the target error, and says whether the limits left room for any. */
    static boolean grow(RemainderFit fit, double target, int maxPairs, CallAllowance allowance) {
        int count = fit.pairs().count();
        double needed = needed(fit, fit.error(), target);
        double most =
                needed > HOPELESS_PAIRS_FACTOR * maxPairs ? Math.min(ORDER_OF_MAGNITUDE_PAIRS, maxPairs) : maxPairs;
        double wanted = Math.min(most, Math.min(MAX_PAIRS_GROWTH * count, PAIRS_MARGIN * needed + 2));
        int more = (int) allowance.grant(Math.min(
                        2L * Math.max(0, maxPairs - count), fit.probe().filled(2 * (int) Math.max(0, wanted - count))))
                / 2;
        if (more > 0) {
            fit.addPairs(more);
        }
        return more > 0;
    }

    /** The number of pairs at which an error that falls as 1 / sqrt(N) reaches the target. */
    static double needed(RemainderFit fit, double error, double target) {
        return fit.pairs().count() * Math.pow(error / target, 2);
    }
}
