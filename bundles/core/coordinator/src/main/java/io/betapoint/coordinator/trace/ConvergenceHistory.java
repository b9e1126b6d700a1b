package io.betapoint.coordinator.trace;

import io.betapoint.api.DataTable;
import io.betapoint.api.Interval;
import io.betapoint.api.method.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The interim estimates of one run of a method, at counts that are evenly spaced on a logarithmic axis. */
public final class ConvergenceHistory {
    /** Gives about 40 rows for each decade, which is enough for a smooth curve. */
    private static final double COUNT_RATIO = 1.06;

    /** The interval of fewer samples is so wide that it would flatten the rest of the plot. */
    private static final int MIN_COUNT = 10;

    private final List<List<Double>> rows = new ArrayList<>();
    private String units = "";
    private long latest;
    private double next;
    private double outcome = Double.NaN;

    ConvergenceHistory() {}

    public synchronized void offer(String counted, long count, Supplier<Estimate> soFar) {
        if (count < latest || !counted.equals(units)) {
            // The method has started over, so the earlier rows do not lead to its result.
            rows.clear();
            next = 0;
        }
        units = counted;
        latest = count;
        if (count >= MIN_COUNT && (double) count >= next) {
            next = COUNT_RATIO * (double) count;
            rows.add(row(count, soFar.get()));
        }
    }

    public synchronized void end(Estimate estimate) {
        outcome = estimate.pf();
    }

    /** The history as a table that ends with the final estimate. Empty unless this run produced that estimate. */
    synchronized Optional<DataTable> leadingTo(Estimate estimate) {
        if (rows.isEmpty() || outcome != estimate.pf()) {
            return Optional.empty();
        }
        Stream<List<Double>> earlier = rows.stream().filter(row -> row.get(0) < (double) latest);
        return Optional.of(new DataTable(
                "convergence",
                List.of(units, "pf", "lower", "upper"),
                Stream.concat(earlier, Stream.of(row(latest, estimate))).toList()));
    }

    private static List<Double> row(long count, Estimate estimate) {
        return List.of(
                (double) count,
                estimate.pf(),
                estimate.interval().map(Interval::lower).orElse(Double.NaN),
                estimate.interval().map(Interval::upper).orElse(Double.NaN));
    }
}
