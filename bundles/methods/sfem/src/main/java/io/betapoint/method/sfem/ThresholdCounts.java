package io.betapoint.method.sfem;

import java.util.Arrays;

/** The failure count at one threshold, with the samples that are nearest to its limit state and deepest in failure. */
final class ThresholdCounts {
    /** The number of order statistics from which the slope of ln pf is estimated, to about 1 / sqrt(50) or 14%. */
    private static final int TAIL_SAMPLES = 50;

    /** Ranks the samples by |g|. */
    final SampleRanking nearest;

    /** Ranks the samples by g. */
    final SampleRanking lowest;

    long failures;

    /** Counts the failures at each node, and is empty if there is no failure map. */
    long[] byNode = {};

    ThresholdCounts(int kept) {
        nearest = new SampleRanking(Math.max(TAIL_SAMPLES, kept));
        lowest = new SampleRanking(Math.max(TAIL_SAMPLES, kept / 4));
    }

    /** Counts a sample, and tells whether it fails. */
    boolean add(double g, long index) {
        nearest.offer(Math.abs(g), index);
        lowest.offer(g, index);
        failures += g <= 0 ? 1 : 0;
        return g <= 0;
    }

    void addAll(ThresholdCounts other) {
        nearest.addAll(other.nearest);
        lowest.addAll(other.lowest);
        failures += other.failures;
        long[] own = Arrays.copyOf(byNode, other.byNode.length);
        Arrays.setAll(own, node -> own[node] + other.byNode[node]);
        byNode = own;
    }

    /**
     * Returns pf over the density of g at zero: the shift of g that would, to first order, change pf by its own size.
     * The density comes from the number of samples within a distance of the limit state.
     */
    double failureScale() {
        if (failures >= TAIL_SAMPLES) {
            double[] distances = nearest.keys();
            int count = (int) Math.min(distances.length, failures / 2);
            return 2 * distances[count - 1] * (double) failures / count;
        }
        // With too few failures for that, assume an exponential tail, for which the ratio is the mean excess.
        double[] tail = lowest.keys();
        int count = Math.min(TAIL_SAMPLES, tail.length);
        return Arrays.stream(tail, 0, count)
                .map(g -> tail[count - 1] - g)
                .average()
                .orElse(0);
    }
}
