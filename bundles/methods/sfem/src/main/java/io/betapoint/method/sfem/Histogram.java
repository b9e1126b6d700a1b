package io.betapoint.method.sfem;

import io.betapoint.api.DataTable;
import io.betapoint.api.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Counts of a response in equal bins, of which the outer two reach to its extremes. */
final class Histogram {
    /** The usual values fill the middle third. */
    private static final int BINS = 120;

    private final double start;
    private final double width;
    private final long[] counts = new long[BINS];
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    Histogram(Interval usual) {
        double span = usual.upper() - usual.lower();
        start = usual.lower() - span;
        width = 3 * span / BINS;
    }

    void add(double value) {
        // A response that never varies gives NaN here, which goes to the first bin.
        counts[Math.max(0, Math.min(BINS - 1, (int) ((value - start) / width)))]++;
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    void addAll(Histogram other) {
        Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
        least = Math.min(least, other.least);
        most = Math.max(most, other.most);
    }

    /** Without the empty bins at either end. */
    DataTable table(String name) {
        int[] filled = IntStream.range(0, BINS).filter(bin -> counts[bin] > 0).toArray();
        List<List<Double>> rows = new ArrayList<>();
        for (int bin = 0; filled.length > 0 && bin <= filled[filled.length - 1]; bin++) {
            if (bin >= filled[0]) {
                double from = start + bin * width;
                rows.add(List.of(
                        bin == 0 ? Math.min(from, least) : from,
                        bin == BINS - 1 ? Math.max(from + width, most) : from + width,
                        (double) counts[bin]));
            }
        }
        return new DataTable(name, List.of("from", "to", "count"), rows);
    }
}
