package io.betapoint.problemfile;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Spelling;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The cells of a CSV or TSV file. Its separator is the one with which a header appears, so that neither a title nor a
 * decimal comma can mislead.
 *
 * @param title the rows above the header, without comments
 * @param body the rows below it, likewise
 */
record Sheet(TableFile file, char separator, List<Line> title, Line header, List<Line> body) {
    private static final String SEPARATORS = "\t;,|";
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[\t;, ]*+(?=\n)");
    private static final int TITLE_ROWS = 100;
    private static final int MOST_CELLS = 10_000_000;

    /** A last row of ours, which is lost in a cell if a quote is left open. The parser itself does not mind that. */
    private static final String END = "\uffff";

    /**
     * Reads a file.
     *
     * @param findHeader the index of the header among the first rows, or -1
     * @param wanted what a header must have, for the error
     */
    static Sheet read(TableFile file, ToIntFunction<List<Line>> findHeader, String wanted) {
        String text = Text.read(file.path(), file.encoding());
        String separators = SEPARATORS;
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt()) {
            separators = declared.group(1);
            text = text.substring(declared.end());
        }
        text += "\n" + END;
        List<Line> widest = List.of();
        BadInputException broken = null;
        for (int k = 0; k < separators.length(); k++) {
            char separator = separators.charAt(k);
            List<Line> lines = new ArrayList<>();
            BadInputException fault = null;
            try {
                parse(text, separator, file, TITLE_ROWS, lines);
            } catch (BadInputException e) {
                // Under the wrong separator, sound quotes look broken.
                fault = e;
            }
            int header = findHeader.applyAsInt(lines);
            if (header >= 0) {
                lines.clear();
                parse(text, separator, file, Integer.MAX_VALUE, lines);
                return new Sheet(
                        file,
                        separator,
                        data(lines.subList(0, header)),
                        lines.get(header),
                        data(lines.subList(header + 1, lines.size())));
            }
            if (width(lines) > width(widest) || widest.isEmpty()) {
                widest = lines;
                broken = fault;
            }
        }
        throw broken != null ? broken : noHeader(file, widest, wanted);
    }

    private static List<Line> data(List<Line> lines) {
        return lines.stream().filter(line -> !line.isComment()).toList();
    }

    private static long width(List<Line> lines) {
        return lines.stream().mapToLong(line -> line.cells().size()).sum();
    }

    private static BadInputException noHeader(TableFile file, List<Line> lines, String wanted) {
        if (lines.isEmpty()) {
            return new BadInputException(file.place(1), "the table is empty; it needs " + wanted);
        }
        Line likeliest =
                lines.stream().filter(line -> !line.hasOneCell()).findFirst().orElse(lines.get(0));
        return likeliest.error("the table has no header; it needs " + wanted
                + ", with commas, semicolons or tabs between the cells, but this row has "
                + Spelling.quote(String.join(" | ", likeliest.cells()).replace('\n', ' ')));
    }

    private static void parse(String text, char separator, TableFile file, int most, List<Line> lines) {
        long next = 1;
        long count = 0;
        try {
            for (CsvRecord row : CsvReader.builder()
                    .fieldSeparator(separator)
                    .skipEmptyLines(false)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(true)
                    .ofCsvRecord(new StringReader(text))) {
                Place place = file.place(row.getStartingLineNumber());
                String last = row.getField(row.getFieldCount() - 1);
                if (last.endsWith("\n" + END)) {
                    throw new BadInputException(
                            place, "a quote opens in this row and never closes; close or remove it");
                }
                next = place.line() + 1L;
                List<String> cells = new ArrayList<>(row.getFieldCount());
                boolean filled = false;
                for (String field : row.getFields()) {
                    next += field.indexOf('\n') < 0 ? 0 : Text.lineAt(field, Integer.MAX_VALUE) - 1;
                    cells.add(field.strip());
                    filled |= !field.isBlank();
                }
                if (filled && !cells.equals(List.of(END))) {
                    lines.add(new Line(place, cells));
                    count += cells.size();
                }
                if (count > MOST_CELLS) {
                    throw new BadInputException(place, "the table is " + Limits.past(MOST_CELLS, "cells"));
                }
                if (lines.size() >= most) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            String cause =
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            throw new BadInputException(
                    file.place(next),
                    cause.contains("closing quote")
                            ? "text follows a closing quote in this row; quote the whole cell, and double any quote"
                                    + " in it"
                            : "this row is too long for a table; check its quotes and line ends");
        }
    }
}
