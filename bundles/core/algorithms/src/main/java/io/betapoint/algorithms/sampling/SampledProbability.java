package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.FailureProbability;

/**
 * A sampled probability of one side.
 *
 * @param error its standard error
 * @param freedom the number of values from which that error is known
 */
public record SampledProbability(Side side, double probability, double error, double freedom) {
    private static final double NORMAL_QUANTILE = 1.959964;

    public static SampledProbability of(Side side, SampleMean scores, double leastCov) {
        return new SampledProbability(
                side, scores.mean(), Math.max(scores.error(), leastCov * scores.mean()), scores.effective());
    }

    /** The coefficient of variation of pf. */
    public double cov() {
        return probability > 0 ? error / side.pf(Math.min(1, probability)) : Double.POSITIVE_INFINITY;
    }

    /**
     * The 95% interval of pf. It is symmetric in the logarithm, since weighted scores are skewed: an estimate that is
     * low has missed the large ones, and so its error is low too.
     */
    public Interval interval() {
        // Fisher's series for Student's quantile.
        double degrees = Math.max(1, freedom - 1);
        double quantile =
                NORMAL_QUANTILE + 2.372 / degrees + 2.823 / (degrees * degrees) + 2.556 / Math.pow(degrees, 3);
        double factor = Math.exp(quantile * error / probability);
        double one = side.pf(Math.min(1, probability / factor));
        double other = side.pf(Math.min(1, probability * factor));
        return new Interval(Math.min(one, other), Math.max(one, other));
    }

    /** Needs a probability above zero. */
    public Estimate.Builder estimate() {
        FailureProbability figure = side.figure(Math.min(1, probability));
        return Estimate.builder(Status.VERIFIED)
                .probability(figure.pf(), figure.beta())
                .sampled(interval(), cov());
    }
}
