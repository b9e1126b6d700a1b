package io.betapoint.algorithms.sampling;

import io.betapoint.api.NotANumberException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the samples at which the model gave no value, under {@code --on-error stop}. A sampler counts them on neither
 * side, and goes on while they hold under {@link FailedCallShare#MAX_BORNE} of the probability that it estimates.
 * Otherwise the analysis ends with the model's own error.
 */
public final class UndefinedSamples {

    /** A run ends early only if the weight is too large by this many standard errors, as chance does in 2% of runs. */
    private static final int STANDARD_ERRORS = 2;

    /** However uncertain it is, the weight may be only this multiple of the limit, which is a usual cov of pf. */
    private static final int MAX_EXCESS = 3;

    private double sum;
    private double norm;
    private @Nullable NotANumberException first;

    /** Records a sample. Its weight is on the scale of the scores that it will be compared with. */
    public void add(double weight, NotANumberException cause) {
        sum += weight;
        norm = Math.hypot(norm, weight);
        first = first == null ? cause : first;
    }

    /** Records this many samples of weight 1. */
    public void addUnweighted(int samples, NotANumberException cause) {
        IntStream.range(0, samples).forEach(k -> add(1, cause));
    }

    /**
     * Throws as soon as further samples are unlikely to show that the undefined ones can be borne. By Markov's
     * inequality, those that can be borne outweigh all the scores in under 1% of runs.
     *
     * @param scores the sum of the scores so far, or an upper bound on it
     */
    public void stopIfHopeless(double scores) {
        throwIf(sum > scores || sum - STANDARD_ERRORS * norm > FailedCallShare.MAX_BORNE * scores);
    }

    /**
     * Throws if the undefined samples matter beside the sum of all the scores. Their weight may exceed the limit by its
     * standard error, since one heavy sample says little of how likely its kind is.
     */
    public void requireNegligible(double scores) {
        throwIf(Math.max(sum - norm, sum / MAX_EXCESS) > FailedCallShare.MAX_BORNE * scores);
    }

    private void throwIf(boolean matters) {
        if (matters && first != null) {
            throw first;
        }
    }
}
