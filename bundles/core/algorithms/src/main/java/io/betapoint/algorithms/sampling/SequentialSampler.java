package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.Side;

/** A sampling method as {@link SequentialSampling} drives it. */
public interface SequentialSampler {
    /** Takes more samples. One that is stopped keeps those that it has finished. */
    void sample(long count);

    Side side();

    SampleMean scores();

    /** The plural of what is counted, for messages. */
    default String units() {
        return "samples";
    }

    /** The most that the side's probability can be, at 95%, when every score so far is zero. */
    default double bound() {
        return SequentialSampling.UNSEEN / (double) scores().count();
    }

    /** The relative error that the scores may have in common, which their spread cannot show. */
    default double leastCov() {
        return 0;
    }

    /** The fewest scores at which a run may stop, where so few would hide a heavy tail. */
    default long least() {
        return 0;
    }
}
