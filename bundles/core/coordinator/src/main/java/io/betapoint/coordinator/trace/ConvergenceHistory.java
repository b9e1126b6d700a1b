package io.betapoint.coordinator.trace;

import io.betapoint.api.DataTable;
import io.betapoint.api.Interval;
import io.betapoint.api.method.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The estimates that one run of a method had on its way, at counts that are evenly spaced in their logarithm. */
public final class ConvergenceHistory {
    private static final double GROWTH = 1.06;

    /** Fewer samples have an interval that would dwarf the rest of the plot. */
    private static final int FEWEST = 10;

    private final List<List<Double>> rows = new ArrayList<>();
    private String units = "";
    private long latest;
    private double next;
    private double outcome = Double.NaN;

    ConvergenceHistory() {}

    public synchronized void offer(String counted, long count, Supplier<Estimate> soFar) {
        if (count < latest || !counted.equals(units)) {
            // The method has begun again, and its figure owes nothing to what came before.
            rows.clear();
            next = 0;
        }
        units = counted;
        latest = count;
        if (count >= FEWEST && (double) count >= next) {
            next = GROWTH * (double) count;
            rows.add(row(count, soFar.get()));
        }
    }

    public synchronized void end(Estimate estimate) {
        outcome = estimate.pf();
    }

    /** Empty unless this run gave the figure, which then ends the table with its final interval. */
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
