package io.betapoint.method.sfem;

import io.betapoint.api.DataTable;
import io.betapoint.api.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Counts the values of a response in equal bins. The first and last bins are widened to hold its extremes. */
final class ResponseHistogram {
    /** The range of the first samples fills the middle third. That leaves 40 bins for the body and 40 for each tail. */
    private static final int BINS = 120;

    private final double start;
    private final double width;
    private final long[] counts = new long[BINS];
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    ResponseHistogram(Interval range) {
        double span = range.upper() - range.lower();
        start = range.lower() - span;
        width = 3 * span / BINS;
    }

    void add(double value) {
        // A constant response has bins of zero width. The NaN that results is cast to 0, the first bin.
        counts[Math.max(0, Math.min(BINS - 1, (int) ((value - start) / width)))]++;
        min = Math.min(min, value);
        max = Math.max(max, value);
    }

    void addAll(ResponseHistogram other) {
        Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
    }

    /** Returns the bins as a table, without the empty ones at either end. */
    DataTable table(String name) {
        int[] filled = IntStream.range(0, BINS).filter(bin -> counts[bin] > 0).toArray();
        List<List<Double>> rows = new ArrayList<>();
        for (int bin = 0; filled.length > 0 && bin <= filled[filled.length - 1]; bin++) {
            if (bin >= filled[0]) {
                double from = start + bin * width;
                rows.add(List.of(
                        bin == 0 ? Math.min(from, min) : from,
                        bin == BINS - 1 ? Math.max(from + width, max) : from + width,
                        (double) counts[bin]));
            }
        }
        return new DataTable(name, List.of("from", "to", "count"), rows);
    }
}
