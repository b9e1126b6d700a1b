package io.betapoint.algorithms.region;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The probes of the search for failure regions, for a caller that places and judges them itself. */
public final class FarPoints {
    private FarPoints() {}

    /** The number of probes of a whole search. */
    public static int fullCount(int dimension) {
        return Probe.set(dimension, 0, 1).size();
    }

    /** Probes of all kinds for regions up to the reliability index {@code reach}. */
    public static List<double[]> of(int dimension, double reach, long seed, int count) {
        List<Probe> all = Probe.set(dimension, seed, 1);
        int first = 2 * (int) Math.floorMod(seed, (long) all.size() / 2);
        double limit = reach + Probe.MAX_EXCESS;
        return IntStream.range(0, Math.min(count, all.size()))
                .mapToObj(k -> Arrays.stream(all.get((first + k) % all.size()).point(dimension, reach))
                        .map(u -> Math.max(-limit, Math.min(limit, u)))
                        .toArray())
                .toList();
    }
}
