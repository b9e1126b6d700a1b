package io.betapoint.problemfile.variables;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.table.InputTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the cells of a variable's row that hold more than one number: lists, quantiles and data. */
final class CompoundCells {
    private static final List<String> LISTS = List.of("values", "probabilities", "return_periods", "exceedance");

    static final List<String> KEYS = Stream.concat(
                    LISTS.stream(), Stream.of("quantiles", "data", "data_column", "data_sheet", "fit"))
            .toList();

    private static final Pattern FILE_NAME = Pattern.compile("(?s).*\\.\\p{L}{2,}");

    private CompoundCells() {}

    static void addTo(Map<String, Object> entry, InputTable.Row row) {
        LISTS.forEach(key -> row.text(key).ifPresent(cell -> entry.put(key, row.numbers(key))));
        row.text("quantiles").ifPresent(cell -> entry.put("quantiles", quantiles(cell, row)));
        row.text("fit")
                .ifPresent(
                        cell -> entry.put("fit", cell.toLowerCase(Locale.ROOT).replace(' ', '-')));
        Map<String, Object> source = new LinkedHashMap<>();
        row.text("data_column").ifPresent(cell -> source.put("column", cell));
        row.text("data_sheet").ifPresent(cell -> source.put("sheet", cell));
        Optional<String> data = row.text("data");
        if (data.filter(cell -> FILE_NAME.matcher(cell).matches()).isPresent()) {
            source.put("file", data.get());
            entry.put("data", source);
        } else if (!source.isEmpty()) {
            throw row.error("this row has a column or a sheet of data, but names no file under data");
        } else if (data.isPresent()) {
            List<String> numbers = row.numbers("data");
            // A single word is the name of a list, or a parameter of a plugin's family.
            entry.put("data", numbers.size() == 1 ? numbers.get(0) : numbers);
        }
    }

    private static Map<String, String> quantiles(String cell, InputTable.Row row) {
        List<String> numbers =
                row.numbers("quantiles", cell.replaceAll(" ?% ?", "% ").replaceAll("[:={}]", " "));
        Map<String, String> quantiles = new LinkedHashMap<>();
        for (int k = 0; k + 1 < numbers.size(); k += 2) {
            quantiles.put(numbers.get(k), numbers.get(k + 1));
        }
        if (2 * quantiles.size() != numbers.size() || !cell.matches("(?s).*[:=].*")) {
            throw new BadInputException(
                    row.place("quantiles"),
                    "quantiles must be as in 5%: 25; 95%: 60, each probability once, but are " + Spelling.quote(cell));
        }
        return quantiles;
    }
}
