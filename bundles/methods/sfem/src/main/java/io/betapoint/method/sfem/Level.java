package io.betapoint.method.sfem;

import java.util.Arrays;

/** What the samples say of one limit state. */
final class Level {
    /** The order statistics from which the slope of a tail is found. */
    private static final int TAIL = 50;

    /** By |g|. */
    final Shortlist nearest;

    /** By g. */
    final Shortlist worst;

    long failures;

    /** Empty without a field. */
    long[] byNode = {};

    Level(int kept) {
        nearest = new Shortlist(Math.max(TAIL, kept));
        worst = new Shortlist(Math.max(TAIL, kept / 4));
    }

    /** Tells whether the sample fails. */
    boolean add(double g, long index) {
        nearest.offer(Math.abs(g), index);
        worst.offer(g, index);
        failures += g <= 0 ? 1 : 0;
        return g <= 0;
    }

    void addAll(Level other) {
        nearest.addAll(other.nearest);
        worst.addAll(other.worst);
        failures += other.failures;
        long[] own = Arrays.copyOf(byNode, other.byNode.length);
        Arrays.setAll(own, node -> own[node] + other.byNode[node]);
        byNode = own;
    }

    /** The change of g that would change pf by its own size, at the rate that holds at the limit state. */
    double scale() {
        if (failures >= TAIL) {
            double[] distances = nearest.keys();
            int count = (int) Math.min(distances.length, failures / 2);
            return 2 * distances[count - 1] * (double) failures / count;
        }
        // With few failures or none, the mean excess of an exponential tail.
        double[] lowest = worst.keys();
        int count = Math.min(TAIL, lowest.length);
        return Arrays.stream(lowest, 0, count)
                .map(g -> lowest[count - 1] - g)
                .average()
                .orElse(0);
    }
}
