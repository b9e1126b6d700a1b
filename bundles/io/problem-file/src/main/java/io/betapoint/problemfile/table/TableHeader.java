package io.betapoint.problemfile.table;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Assigns the columns of a sheet to the keys of a schema, and finds the unit of each. */
final class TableHeader {
    static final Pattern UNIT = Pattern.compile(
            "\\[[^\\[\\]]*+]|\\([^()]*+\\)|%|([kMG]?(N|Pa|Nm|N[.*\u00b7 ]m)|[mc]?m|in|ft|lbf?|kips?|[pk]si|kg)"
                    + "(/([mc]?m|in|ft))?(\\^?[234\u00b2\u00b3\u2074])?");

    private final SheetRow line;
    private final List<ColumnHeading> headings;
    private final Map<String, Column> known = new LinkedHashMap<>();
    private final Map<String, Column> unknown = new LinkedHashMap<>();
    private final List<Integer> notes = new ArrayList<>();
    private final boolean unitsRow;

    /** A column that is read, with its index in the sheet. */
    record Column(int index, ColumnHeading heading, TableSchema.Kind kind) {}

    TableHeader(TableSheet sheet, TableSchema schema) {
        line = sheet.header();
        headings = schema.headings(line);
        unitsRow = !sheet.body().isEmpty() && isUnitsRow(sheet.body().get(0), schema);
        for (int k = 0; k < headings.size(); k++) {
            ColumnHeading heading = headings.get(k);
            TableSchema.ColumnMatch match = schema.match(heading, headings).orElse(null);
            String below = unitsRow ? ColumnHeading.unit(sheet.body().get(0).cell(k)) : "";
            heading = below.isEmpty() ? heading : new ColumnHeading(heading.text(), heading.word(), below);
            if (match != null) {
                add(new Column(k, heading, match.kind()), match.key(), sheet, schema);
            } else if (schema.isNote(heading)) {
                notes.add(k);
            } else if (!heading.text().isEmpty()) {
                Column column = new Column(k, heading, TableSchema.Kind.NUMBER);
                Column first = unknown.putIfAbsent(heading.text(), column);
                if (first != null) {
                    throw duplicateError(first, column, heading.text());
                }
            }
        }
    }

    /**
     * Returns whether every filled cell is a unit. A row of data differs in that it has a name, even if its formulas
     * look like units.
     */
    private boolean isUnitsRow(SheetRow row, TableSchema schema) {
        for (int k = 0; k < row.cells().size(); k++) {
            String cell = row.cell(k);
            boolean numeric = k < headings.size()
                    && schema.match(headings.get(k))
                            .map(match -> match.kind().isNumeric())
                            .orElse(true);
            boolean unit = UNIT.matcher(cell).matches() && (numeric || cell.startsWith("[") || cell.startsWith("("));
            if (!CellNumberParser.isBlank(cell) && (!unit || cell.matches("\\( *[-+.\\d].*\\d.*"))) {
                return false;
            }
        }
        return true;
    }

    private void add(Column column, String key, TableSheet sheet, TableSchema schema) {
        Column first = known.putIfAbsent(key, column);
        if (first == null) {
            return;
        }
        if (column.kind() != TableSchema.Kind.LABEL
                || first.heading().word().equals(column.heading().word())) {
            throw duplicateError(first, column, key);
        }
        // Two columns could name the row, such as "Name" and "Variable". Prefer the one without spaces in its cells,
        // since the other is a description, and then the synonym of lower rank.
        Comparator<Column> preference = Comparator.<Column>comparingLong(each -> sheet.body().stream()
                        .filter(row -> row.cell(each.index()).contains(" ") && !row.hasSingleCell())
                        .limit(key.equals("distribution") ? 0 : 1)
                        .count())
                .thenComparingInt(each ->
                        schema.match(headings.get(each.index())).orElseThrow().rank());
        known.put(key, preference.compare(first, column) <= 0 ? first : column);
    }

    private BadInputException duplicateError(Column first, Column second, String key) {
        return line.error(
                second.index(),
                "the columns " + first.heading() + " and " + second.heading() + " both stand for " + key
                        + "; remove one, or start its heading with # to set it aside");
    }

    /** Returns the columns that the schema knows, by their keys. */
    Map<String, Column> known() {
        return known;
    }

    /** Returns the columns that the schema does not know, by their headings. */
    Map<String, Column> unknown() {
        return unknown;
    }

    /** Returns the indices of the columns with these headings, unless the user has set them aside. */
    Stream<Integer> columnsHeaded(List<String> words) {
        return IntStream.range(0, headings.size())
                .filter(k -> !headings.get(k).isIgnored()
                        && words.contains(headings.get(k).word()))
                .boxed();
    }

    boolean hasUnitsRow() {
        return unitsRow;
    }

    /** Refuses a row whose cells do not line up with the headings. */
    void requireAligned(SheetRow row, boolean commasMaySplit) {
        String split = commasMaySplit ? splitNumber(row) : "";
        String advice = "if " + split + " is one number, its comma has split it: write a decimal point, quote the"
                + " number, or save with semicolons";
        // Start at the first heading, because the cells to its left are row numbers and need none.
        for (int k = line.firstFilledColumn(); k < row.cells().size(); k++) {
            if (!row.cell(k).isEmpty() && line.cell(k).isEmpty()) {
                throw row.error(
                        k,
                        Spelling.quote(row.cell(k)) + " in column " + row.columnName(k) + " has no heading; "
                                + (split.isEmpty() ? "give it one, such as comment, or remove it" : advice));
            }
        }
        if (split.isEmpty()) {
            return;
        }
        Column unit = known.get("unit");
        for (int k = 1; k < headings.size(); k++) {
            boolean text = (unit != null && unit.index() == k && !row.cell(k).equals("1"))
                    || (notes.contains(k) && !headings.get(k).isIgnored());
            if (text && CellNumberParser.isNumber(row.cell(k)) && CellNumberParser.isNumber(row.cell(k - 1))) {
                throw row.error("the column " + headings.get(k) + " holds the number " + row.cell(k) + "; " + advice
                        + "; if not, start that heading with #");
            }
        }
    }

    /**
     * Returns two neighbouring cells, joined by a comma, that could be one number split at its decimal comma. The text
     * is empty if there are none.
     */
    String splitNumber(SheetRow row) {
        for (Column column : known.values()) {
            int k = column.index();
            if (column.kind().isNumeric() && isDigits(row.cell(k), "-") && isDigits(row.cell(k + 1), "")) {
                return row.cell(k) + "," + row.cell(k + 1);
            }
        }
        return "";
    }

    private static boolean isDigits(String cell, String sign) {
        int from = cell.startsWith(sign) ? sign.length() : 0;
        // Check only the first character of the second half, which may continue with an exponent, a percent sign or a
        // point.
        int to = sign.isEmpty() ? from + 1 : cell.length();
        boolean digits = cell.length() > from;
        for (int k = from; digits && k < to; k++) {
            digits = Character.isDigit(cell.charAt(k));
        }
        return digits;
    }
}
