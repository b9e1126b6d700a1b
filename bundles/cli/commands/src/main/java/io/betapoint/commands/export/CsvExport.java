package io.betapoint.commands.export;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table as comma-separated values under one line of headings. */
public final class CsvExport {
    /**
     * Matches the start of a cell that a spreadsheet would execute as a formula. It includes the cells that arise when
     * the spreadsheet splits the line at semicolons or tabs.
     */
    private static final Pattern FORMULA_START = Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\h\"]*+[-=+@＝＋－＠])");

    private CsvExport() {}

    public static String of(ResultTable table) {
        return Stream.<List<?>>concat(Stream.of(table.headings()), table.rows().stream())
                .map(row -> row.stream()
                        .map(cell -> cell instanceof String text ? escape(text) : cell.toString())
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    /** Quotes a cell where CSV needs it, and puts an apostrophe before any formula so that it is shown as text. */
    private static String escape(String text) {
        String safe = FORMULA_START.matcher(text).replaceAll("'");
        return safe.matches("(?s).*[\",;\t\r\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
