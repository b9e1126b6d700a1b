package io.betapoint.coordinator.lifetime;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times by which the probability of having failed is estimated. A failure belongs to the first that follows it. */
public final class Horizons {
    /** Times that differ by less than this share of the life differ by rounding only. */
    private static final double ROUNDING = 1e-10;

    private final double[] times;
    private final double[] steps;
    private final int survived;

    /**
     * Joins the user's steps with finer ones, which keep the service life from depending on those.
     *
     * @param survivedUntil the time up to which the structure is known not to have failed
     */
    public Horizons(double end, int userSteps, int ownSteps, OptionalDouble survivedUntil) {
        steps = uniform(end, userSteps).toArray();
        times = distinct(
                Stream.of(Arrays.stream(steps), uniform(end, ownSteps), survivedUntil.stream())
                        .flatMapToDouble(each -> each),
                end);
        survived = survivedUntil.isPresent() ? indexOf(survivedUntil.getAsDouble()) : -1;
    }

    static DoubleStream uniform(double end, int steps) {
        return IntStream.rangeClosed(0, steps).mapToDouble(k -> k == steps ? end : end * k / steps);
    }

    /** The times in order, without those that repeat another but for rounding. */
    static double[] distinct(DoubleStream all, double end) {
        double[] sorted = all.sorted().toArray();
        int count = 0;
        for (double t : sorted) {
            if (count == 0 || t - sorted[count - 1] > ROUNDING * end) {
                sorted[count++] = t;
            }
        }
        sorted[count - 1] = end;
        return Arrays.copyOf(sorted, count);
    }

    int size() {
        return times.length;
    }

    int last() {
        return times.length - 1;
    }

    double time(int horizon) {
        return times[horizon];
    }

    double end() {
        return times[last()];
    }

    DoubleStream times() {
        return Arrays.stream(times);
    }

    /** The times of the user's curve. */
    DoubleStream steps() {
        return Arrays.stream(steps);
    }

    /** The last horizon that the structure is known to have survived, or -1. */
    int survived() {
        return survived;
    }

    /** The first horizon at or after a time. */
    int indexOf(double t) {
        int found = Arrays.binarySearch(times, t - 2 * ROUNDING * times[times.length - 1]);
        return found >= 0 ? found : -found - 1;
    }
}
