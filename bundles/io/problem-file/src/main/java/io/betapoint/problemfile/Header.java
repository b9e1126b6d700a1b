package io.betapoint.problemfile;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Which column of a sheet holds what, and in which unit. */
final class Header {
    private static final Pattern UNIT = Pattern.compile(
            "\\[[^\\[\\]]*+]|\\([^()]*+\\)|%|([kMG]?(N|Pa|Nm|N[.*\u00b7 ]m)|[mc]?m|in|ft|lbf?|kips?|[pk]si|kg)"
                    + "(/([mc]?m|in|ft))?(\\^?[234\u00b2\u00b3\u2074])?");

    private final Line line;
    private final List<Heading> headings;
    private final Map<String, Column> known = new LinkedHashMap<>();
    private final Map<String, Column> unknown = new LinkedHashMap<>();
    private final List<Integer> notes = new ArrayList<>();
    private final boolean unitsRow;

    /** A column that is read, and its index. */
    record Column(int index, Heading heading, Columns.Kind kind) {}

    Header(Sheet sheet, Columns columns) {
        line = sheet.header();
        headings = columns.headings(line);
        unitsRow = !sheet.body().isEmpty() && isUnits(sheet.body().get(0), columns);
        for (int k = 0; k < headings.size(); k++) {
            Heading heading = headings.get(k);
            Columns.Meaning meaning = columns.meaning(heading).orElse(null);
            String below = unitsRow ? Heading.unit(sheet.body().get(0).cell(k)) : "";
            heading = below.isEmpty() ? heading : new Heading(heading.text(), heading.word(), below);
            if (meaning != null) {
                add(new Column(k, heading, meaning.kind()), meaning.key(), sheet, columns);
            } else if (columns.isNote(heading)) {
                notes.add(k);
            } else if (!heading.text().isEmpty()) {
                Column column = new Column(k, heading, Columns.Kind.NUMBER);
                Column first = unknown.putIfAbsent(heading.text(), column);
                if (first != null) {
                    throw twice(first, column, heading.text());
                }
            }
        }
    }

    /** A row of units names nothing, which tells it from a row of formulas. */
    private boolean isUnits(Line row, Columns columns) {
        for (int k = 0; k < row.cells().size(); k++) {
            String cell = row.cell(k);
            boolean numeric = k < headings.size()
                    && columns.meaning(headings.get(k))
                            .map(meaning -> meaning.kind().isNumeric())
                            .orElse(true);
            boolean unit = UNIT.matcher(cell).matches() && (numeric || cell.startsWith("[") || cell.startsWith("("));
            if (!Numerals.isBlank(cell) && (!unit || cell.matches("\\( *[-+.\\d].*\\d.*"))) {
                return false;
            }
        }
        return true;
    }

    private void add(Column column, String key, Sheet sheet, Columns columns) {
        Column first = known.putIfAbsent(key, column);
        if (first == null) {
            return;
        }
        if (column.kind() != Columns.Kind.LABEL
                || first.heading().word().equals(column.heading().word())) {
            throw twice(first, column, key);
        }
        // Of "Name" and "Variable", one holds a description and the other a symbol.
        Comparator<Column> plainest = Comparator.<Column>comparingLong(each -> sheet.body().stream()
                        .filter(row -> row.cell(each.index()).contains(" ") && !row.hasOneCell())
                        .limit(key.equals("distribution") ? 0 : 1)
                        .count())
                .thenComparingInt(each -> columns.meaning(headings.get(each.index()))
                        .orElseThrow()
                        .rank());
        known.put(key, plainest.compare(first, column) <= 0 ? first : column);
    }

    private BadInputException twice(Column first, Column second, String key) {
        return line.error("the columns " + first.heading() + " and " + second.heading() + " both stand for " + key
                + "; remove one, or start its heading with # to set it aside");
    }

    /** By their keys. */
    Map<String, Column> known() {
        return known;
    }

    /** By their headings. */
    Map<String, Column> unknown() {
        return unknown;
    }

    boolean hasUnitsRow() {
        return unitsRow;
    }

    /** Refuses a row whose cells do not line up with the headings. */
    void requireFit(Line row, boolean commasMaySplit) {
        String split = commasMaySplit ? splitNumber(row) : "";
        String advice = "if " + split + " is one number, its comma has split it: write a decimal point, quote the"
                + " number, or save with semicolons";
        // Row numbers, left of the first heading, need none.
        for (int k = line.start(); k < row.cells().size(); k++) {
            if (!row.cell(k).isEmpty() && line.cell(k).isEmpty()) {
                throw row.error(Spelling.quote(row.cell(k)) + " in column " + (k + 1) + " has no heading; "
                        + (split.isEmpty() ? "give it one, such as comment, or remove it" : advice));
            }
        }
        if (split.isEmpty()) {
            return;
        }
        Column unit = known.get("unit");
        for (int k = 1; k < headings.size(); k++) {
            boolean text = (unit != null && unit.index() == k && !row.cell(k).equals("1"))
                    || (notes.contains(k) && !headings.get(k).isSetAside());
            if (text && Numerals.isNumeral(row.cell(k)) && Numerals.isNumeral(row.cell(k - 1))) {
                throw row.error("the column " + headings.get(k) + " holds the number " + row.cell(k) + "; " + advice
                        + "; if not, start that heading with #");
            }
        }
    }

    /** Two neighbouring cells that could be the halves of one number, or nothing. */
    String splitNumber(Line row) {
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
        // The second half may go on with an exponent, a percent sign or decimals of its own.
        int to = sign.isEmpty() ? from + 1 : cell.length();
        return cell.length() > from && cell.substring(from, to).chars().allMatch(Character::isDigit);
    }
}
