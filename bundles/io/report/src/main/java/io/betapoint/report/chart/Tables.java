package io.betapoint.report.chart;

import io.betapoint.api.DataTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Takes what a plot needs from a result's tables. */
public final class Tables {
    private Tables() {}

    static Optional<DataTable> named(List<DataTable> tables, String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    static List<Xy> points(DataTable table, int first, int second) {
        return table.rows().stream()
                .map(row -> new Xy(row.get(first), row.get(second)))
                .toList();
    }

    /** At most so many, evenly spaced, with the first and the last among them. */
    public static <T> List<T> evenly(List<T> items, int most) {
        return items.size() <= most
                ? items
                : LongStream.range(0, most)
                        .mapToObj(k -> items.get((int) (k * (items.size() - 1) / (most - 1))))
                        .toList();
    }
}
