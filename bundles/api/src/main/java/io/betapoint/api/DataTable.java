package io.betapoint.api;

import java.util.List;

/**
 * Rows of numbers that a method reports beside its figure, such as a convergence history or a histogram.
 *
 * @param name a stable word for scripts
 */
public record DataTable(String name, List<String> columns, List<List<Double>> rows) {
    public DataTable {
        columns = List.copyOf(columns);
        rows = rows.stream().map(List::copyOf).toList();
        for (List<Double> row : rows) {
            if (row.size() != columns.size()) {
                throw new IllegalArgumentException(row.size() + " values for the columns " + columns);
            }
        }
    }
}
