package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.Side;

/**
 * A sampler that {@link SequentialSampling} can run in rounds. Each sample gives a score whose mean is the estimate.
 */
public interface SequentialSampler {
    /** Takes more samples. If the analysis is stopped meanwhile, the finished samples are kept. */
    void sample(long count);

    Side side();

    SampleMean scores();

    /** A number of further samples, raised by a sampler whose rounds under {@code --batch} have room for more. */
    default long filled(long count) {
        return count;
    }

    /** The plural of what is counted, for messages. */
    default String units() {
        return "samples";
    }

    /** The upper end of the 95% interval of the side's probability, when every score so far is zero. */
    default double upperBound() {
        return SequentialSampling.MAX_UNSEEN_COUNT / (double) scores().count();
    }

    /** The relative error that the scores may have in common, which their spread cannot show. */
    default double minCov() {
        return 0;
    }

    /** The fewest scores at which a run may stop. A sampler raises it when a small sample could hide a heavy tail. */
    default long minCount() {
        return 0;
    }
}
