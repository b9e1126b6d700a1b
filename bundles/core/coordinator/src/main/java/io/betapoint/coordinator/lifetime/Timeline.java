package io.betapoint.coordinator.lifetime;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A life cut into segments, in each of which no load is renewed and no pulse starts or ends. The first segment is the
 * instant 0 alone. Several threads may use a timeline at once.
 */
final class Timeline {
    /** A life of more segments takes over 40 MB for each load, and minutes to sample. */
    private static final int MAX_SEGMENTS = 5_000_000;

    private final double[] bounds;
    private final int[] parents;
    private final Map<Load, int[]> cells = new ConcurrentHashMap<>();
    private final Map<Load, double[][]> decays = new ConcurrentHashMap<>();

    private Timeline(double[] bounds, int[] parents) {
        this.bounds = bounds;
        this.parents = parents;
    }

    /**
     * The timeline that all lives share: it is cut at the given times, and wherever a load other than a pulse changes.
     */
    static Timeline shared(DoubleStream times, List<Load> loads, double end) {
        boolean rough = loads.stream().anyMatch(load -> load.kind() == Kind.EXPONENTIAL_PROCESS);
        double[] spacings = loads.stream()
                .mapToDouble(load -> spacing(load, rough))
                .distinct()
                .toArray();
        double count = Arrays.stream(spacings).map(spacing -> end / spacing).sum();
        if (count > MAX_SEGMENTS) {
            throw new BadInputException(
                    Place.NONE,
                    String.format(
                            Locale.ROOT,
                            "the loads change about %.1e times in the life, and the limit is %.0e; give the fastest"
                                    + " load as its largest value in a longer interval, with maximum_of",
                            count,
                            (double) MAX_SEGMENTS));
        }
        DoubleStream changes = IntStream.range(0, spacings.length)
                .filter(i -> loads.stream()
                        .anyMatch(load -> load.kind() != Kind.PULSES && spacing(load, rough) == spacings[i]))
                .mapToObj(
                        i -> IntStream.rangeClosed(1, (int) (end / spacings[i])).mapToDouble(k -> k * spacings[i]))
                .flatMapToDouble(each -> each);
        double[] cuts = Horizons.distinct(DoubleStream.concat(times, changes), end);
        return new Timeline(
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(cuts)).toArray(),
                IntStream.range(0, cuts.length).toArray());
    }

    /** Beside an exponential process, a Gaussian one is taken as straight in each segment, and so is cut as finely. */
    private static double spacing(Load load, boolean rough) {
        return switch (load.kind()) {
            case RENEWED, PULSES -> load.timeScale();
            case GAUSSIAN_PROCESS ->
                load.timeScale() / (rough ? ExponentialHistory.STEPS_PER_LENGTH : GaussianHistory.NODES_PER_LENGTH);
            case EXPONENTIAL_PROCESS -> load.timeScale() / ExponentialHistory.STEPS_PER_LENGTH;
        };
    }

    /** This timeline, cut at further times, which are in order and within the life. */
    Timeline cutAt(double[] times) {
        double[] merged = new double[bounds.length + times.length];
        int[] from = new int[merged.length - 1];
        int next = 0;
        int count = 0;
        for (int k = 0; k < size(); k++) {
            while (next < times.length && times[next] < bounds[k + 1]) {
                from[count] = k;
                merged[++count] = times[next++];
            }
            from[count] = k;
            merged[++count] = bounds[k + 1];
        }
        return new Timeline(merged, from);
    }

    int size() {
        return parents.length;
    }

    double start(int segment) {
        return bounds[segment];
    }

    double end(int segment) {
        return bounds[segment + 1];
    }

    double length(int segment) {
        return bounds[segment + 1] - bounds[segment];
    }

    double middle(int segment) {
        return (bounds[segment] + bounds[segment + 1]) / 2;
    }

    /** The segment of the shared timeline that holds this one. */
    int parent(int segment) {
        return parents[segment];
    }

    int segmentAt(double t) {
        int found = Arrays.binarySearch(bounds, t);
        return Math.min(size() - 1, found >= 0 ? found : -found - 2);
    }

    /** For each segment, the number of whole spacings before it. */
    int[] cells(Load load, double spacing) {
        return cells.computeIfAbsent(
                load,
                any -> IntStream.range(0, size())
                        .map(k -> (int) (middle(k) / spacing))
                        .toArray());
    }

    /** For an exponential process, the correlation across each segment, and the std of what is new at its end. */
    double[][] decays(Load load) {
        return decays.computeIfAbsent(load, any -> {
            double[] kept = IntStream.range(0, size())
                    .mapToDouble(k -> Math.exp(-length(k) / load.timeScale()))
                    .toArray();
            return new double[][] {
                kept,
                Arrays.stream(kept).map(rho -> Math.sqrt((1 - rho) * (1 + rho))).toArray()
            };
        });
    }
}
