package io.betapoint.report.chart;

import io.betapoint.api.DataTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Extracts and thins the data of a plot. */
public final class PlotData {
    private PlotData() {}

    static Optional<DataTable> named(List<DataTable> tables, String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    public static List<PlotPoint> points(DataTable table, int first, int second) {
        return table.rows().stream()
                .map(row -> new PlotPoint(row.get(first), row.get(second)))
                .toList();
    }

    /** Returns at most {@code limit} evenly spaced items, including the first and the last. */
    public static <T> List<T> thinEvenly(List<T> items, int limit) {
        return items.size() <= limit
                ? items
                : LongStream.range(0, limit)
                        .mapToObj(k -> items.get((int) (k * (items.size() - 1) / (limit - 1))))
                        .toList();
    }
}
