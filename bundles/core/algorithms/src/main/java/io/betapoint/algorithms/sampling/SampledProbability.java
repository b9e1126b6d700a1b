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
 * @param freedom the effective number of values behind that error, which sets Student's degrees of freedom
 */
public record SampledProbability(Side side, double probability, double error, double freedom) {
    /** Phi^-1(0.975), for a two-sided 95% interval. */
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
     * The 95% interval of pf. It is symmetric in the logarithm because weighted scores are skewed: a low estimate has
     * missed the large scores, so its standard error is too low as well.
     */
    public Interval interval() {
        // These are the first terms of Fisher's series for Student's 97.5% quantile in 1 / degrees.
        double degrees = Math.max(1, freedom - 1);
        double quantile =
                NORMAL_QUANTILE + 2.372 / degrees + 2.823 / (degrees * degrees) + 2.556 / Math.pow(degrees, 3);
        double factor = Math.exp(quantile * error / probability);
        double one = side.pf(Math.min(1, probability / factor));
        double other = side.pf(Math.min(1, probability * factor));
        return new Interval(Math.min(one, other), Math.max(one, other));
    }

    /** Starts a verified estimate with this probability, which must be above zero. */
    public Estimate.Builder estimate() {
        FailureProbability figure = side.figure(Math.min(1, probability));
        return Estimate.builder(Status.VERIFIED)
                .probability(figure.pf(), figure.beta())
                .sampled(interval(), cov());
    }
}
