package io.betapoint.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A table of text in which a model describes a part of its input, such as its members or its loads.
 *
 * @param rows each with a cell for each column; the first names the row
 * @param note whole sentences to stand under the table, or empty
 * @param variables the arrays of variables that the model has added and this table describes, each with the words
 *     for what it stands for, such as "the field E"
 */
public record ModelTable(
        String title, List<String> columns, List<List<String>> rows, String note, Map<String, String> variables) {
    public ModelTable {
        columns = List.copyOf(columns);
        rows = rows.stream().map(List::copyOf).toList();
        variables = Collections.unmodifiableMap(new LinkedHashMap<>(variables));
    }
}
