package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.numerics.RandomStream;

/**
 * A stationary process with the correlation exp(-|dt| / length), which is Ornstein and Uhlenbeck's. It is drawn exactly
 * at the ends of the segments, and is straight between them. Its peaks there are drawn where they matter.
 */
final class ExponentialHistory implements LoadHistory {
    /**
     * Over so short a step the process is a Brownian bridge, to within 0.5% in the probability of a peak of height 5.
     */
    static final int STEPS_PER_LENGTH = 16;

    /** A shift below this changes no probability by more than a millionth. */
    private static final double NEGLIGIBLE_SHIFT = 1e-7;

    private final Timeline timeline;
    private final double[] correlations;

    /** The value at the start of each segment, and at the end of the last. */
    private final double[] scores;

    ExponentialHistory(Load load, Timeline timeline, RandomStream random) {
        this.timeline = timeline;
        double[][] decays = timeline.decays(load);
        correlations = decays[0];
        scores = random.normal(timeline.size() + 1);
        for (int k = 0; k < correlations.length; k++) {
            scores[k + 1] = correlations[k] * scores[k] + decays[1][k] * scores[k + 1];
        }
    }

    @Override
    public double[] scores() {
        return scores;
    }

    @Override
    public double at(int segment, double t) {
        double length = timeline.length(segment);
        return scores[segment]
                + (length == 0 ? 0 : (t - timeline.start(segment)) / length * (scores[segment + 1] - scores[segment]));
    }

    @Override
    public void shift(int segment, double change) {
        scores[segment] += change;
        double left = change;
        for (int k = segment - 1; k >= 0 && Math.abs(left) > NEGLIGIBLE_SHIFT; k--) {
            left *= correlations[k];
            scores[k] += left;
        }
        double right = change;
        for (int k = segment; k < correlations.length && Math.abs(right) > NEGLIGIBLE_SHIFT; k++) {
            right *= correlations[k];
            scores[k + 1] += right;
        }
    }
}
