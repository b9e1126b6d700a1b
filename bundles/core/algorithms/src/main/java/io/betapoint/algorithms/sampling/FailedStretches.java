package io.betapoint.algorithms.sampling;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The parts of one ray in which model calls fail. Each is taken to end halfway to the next point that has a value. */
final class FailedStretches {

    /** An end is placed to this many standard deviations, which gives a stretch's probability to 2% at a beta of 4. */
    private static final double TOLERANCE = 0.01;

    private final double[] t;
    private final boolean[] failed;
    private final double from;
    private final RayDistribution distribution;

    /** Takes all the positions that were evaluated, of a ray that starts at {@code from}. */
    FailedStretches(Set<Double> positions, Predicate<Double> hasFailed, double from, RayDistribution distribution) {
        this.t = positions.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        this.failed = new boolean[t.length];
        this.from = from;
        this.distribution = distribution;
        for (int k = 0; k < t.length; k++) {
            failed[k] = hasFailed.test(t[k]);
        }
    }

    /** The middle of each bracket about an end of a stretch that holds more than a negligible probability. */
    List<Double> refinements(double negligible) {
        return IntStream.range(0, t.length - 1)
                .filter(k -> failed[k] != failed[k + 1]
                        && t[k + 1] - t[k] > TOLERANCE
                        && distribution.probability(t[k], t[k + 1]) > negligible)
                .mapToObj(k -> (t[k] + t[k + 1]) / 2)
                .toList();
    }

    double probability() {
        return IntStream.range(0, t.length)
                .filter(k -> failed[k])
                .mapToDouble(k -> distribution.probability(
                        k == 0 ? from : Math.max(from, (t[k - 1] + t[k]) / 2),
                        k == t.length - 1 ? Double.POSITIVE_INFINITY : Math.max(from, (t[k] + t[k + 1]) / 2)))
                .sum();
    }
}
