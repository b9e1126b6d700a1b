package io.betapoint.problemfile.table;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads measured values from one column of a table. Whatever could be a value but is no number is refused. */
public final class DataColumn {
    private static final List<String> KEYS = List.of("file", "column", "sheet", "decimal", "encoding");
    private static final Set<String> MISSING = Set.of("n/a", "N/A", "NA");

    /** The labels of the rows that a sheet often has below its data, and that would pass for further values. */
    private static final List<String> SUMMARIES =
            TableSchema.words("mean, mean value, average, avg, median, std, std dev,"
                    + " stdev, sd, standard deviation, cov, sum, total, count,"
                    + " min, max, minimum, maximum, mittelwert, moyenne");

    /** A separator within a row's only cell shows that the row was split at another. */
    private static final Pattern UNSPLIT = Pattern.compile("(?s).*([;|\t]|,(?! )).*");

    /** A first value that is mistyped or censored must not pass for a heading. */
    private static final Pattern LIKE_A_VALUE = Pattern.compile("(?s)([<>~]|[-+]?\\d*[.,]\\d|\\d+\\W*$).*");

    private final TableSheet sheet;
    private final List<SheetRow> rows;
    private final boolean hasHeader;

    private DataColumn(TableSheet sheet, boolean hasHeader) {
        this.sheet = sheet;
        this.hasHeader = hasHeader;
        this.rows = new ArrayList<>(sheet.body());
        if (!hasHeader) {
            rows.add(0, sheet.header());
        } else if (!rows.isEmpty() && isUnits(rows.get(0))) {
            rows.remove(0);
        }
    }

    /** Returns the numbers as a list, from a mapping such as {@code {file: cores.csv, column: fc}}. */
    public static Spec read(Spec source, Path problemFile) {
        Map<String, Spec> keys = new LinkedHashMap<>(source.mapping("data", KEYS));
        Spec path = keys.remove("file");
        if (path == null) {
            throw source.error("data must be a list, or name a table as in {file: cores.csv, column: fc}");
        }
        Spec column = keys.remove("column");
        keys.put("table", Spec.of(path.text("file"), path.place()));
        TableFile file = TableFile.of(Spec.of(keys, source.place()), problemFile);
        if (column == null) {
            TableSheet sheet = TableSheet.read(file, DataColumn::headerAboveNumbers, "a column of numbers");
            DataColumn data = new DataColumn(sheet, !hasNumber(sheet.header()));
            return data.values(data.onlyNumericColumn());
        }
        String name = column.text("column");
        TableSheet sheet = TableSheet.read(
                file,
                lines -> IntStream.range(0, lines.size())
                        .filter(row -> !columnsNamed(name, lines.get(row)).isEmpty())
                        .findFirst()
                        .orElse(-1),
                "a column " + Spelling.quote(name));
        List<Integer> named = columnsNamed(name, sheet.header());
        if (named.size() > 1) {
            throw sheet.header().error("several columns are called " + column + "; give each its own heading");
        }
        return new DataColumn(sheet, true).values(named.get(0));
    }

    /** The columns with exactly this heading, or else with these letters and digits before any unit. */
    private static List<Integer> columnsNamed(String name, SheetRow row) {
        List<Integer> exact = columns(row, name::equals);
        String word = ColumnHeading.normalize(name);
        return !exact.isEmpty()
                        || word.isEmpty()
                        || isUnsplit(row)
                        || (row.isComment() && !row.cell(0).startsWith("# "))
                ? exact
                : columns(row, cell -> ColumnHeading.of(cell).word().equals(word));
    }

    private static List<Integer> columns(SheetRow row, Predicate<String> test) {
        return IntStream.range(0, row.cells().size())
                .filter(k -> test.test(row.cell(k)))
                .boxed()
                .toList();
    }

    /** Returns the row of headings above the first numbers, or their own row if there is none. */
    private static int headerAboveNumbers(List<SheetRow> lines) {
        int header = -1;
        for (int row = 0; row < lines.size(); row++) {
            SheetRow line = lines.get(row);
            if (!line.isComment() && hasNumber(line)) {
                return header < 0 ? row : isUnsplit(lines.get(header)) ? -1 : header;
            }
            if (!line.isComment() && (header < 0 || !isUnits(line))) {
                header = row;
            }
        }
        return -1;
    }

    private static boolean isUnsplit(SheetRow row) {
        return row.hasSingleCell()
                && UNSPLIT.matcher(row.cell(row.firstFilledColumn())).matches();
    }

    private static boolean hasNumber(SheetRow row) {
        return row.cells().stream().anyMatch(CellNumberParser::isNumber);
    }

    private static boolean isUnits(SheetRow row) {
        return row.cells().stream()
                .allMatch(cell -> CellNumberParser.isBlank(cell)
                        || (TableHeader.UNIT.matcher(cell).matches() && !cell.matches(". *[-+.\\d].*\\d.*")));
    }

    private int onlyNumericColumn() {
        List<Integer> numeric = rows.stream()
                .flatMap(row -> columns(row, CellNumberParser::isNumber).stream())
                .distinct()
                .sorted()
                .toList();
        if (numeric.size() > 1) {
            throw sheet.header()
                    .error(
                            hasHeader
                                    ? "the columns "
                                            + numeric.stream()
                                                    .map(k -> Spelling.quote(
                                                            sheet.header().cell(k)))
                                                    .collect(Collectors.joining(", "))
                                            + " all hold numbers; name one as the column"
                                    : "several columns hold numbers; give them headings, and name one as the column");
        }
        int column = numeric.get(0);
        if (hasHeader && LIKE_A_VALUE.matcher(sheet.header().cell(column)).matches()) {
            throw notANumber(sheet.header(), column);
        }
        return column;
    }

    private Spec values(int column) {
        List<SheetRow> filled =
                rows.stream().filter(row -> holdsValue(row, column)).toList();
        CellNumberParser parser = new CellNumberParser(sheet);
        filled.forEach(row -> parser.observe(row, column, false));
        List<Spec> values = new ArrayList<>();
        for (SheetRow row : filled) {
            Spec value = Spec.of(InputTable.withoutPercent(parser.read(row, column, false)), row.place(column));
            if (!value.isNumber()) {
                throw notANumber(row, column);
            }
            values.add(value);
        }
        return Spec.of(values, sheet.header().place(column));
    }

    private boolean holdsValue(SheetRow row, int column) {
        String cell = row.cell(column);
        boolean note = row.isNote() && cell.chars().noneMatch(Character::isDigit);
        if (note || (hasHeader && row.cells().equals(sheet.header().cells()))) {
            return false;
        }
        if (sheet.commaSeparated()
                && columns(row, text -> !text.isEmpty()).stream()
                        .anyMatch(k -> k >= sheet.header().cells().size())) {
            throw row.error("this row has more cells than the header; if a decimal comma has split a number, write a"
                    + " point or save with semicolons");
        }
        if (CellNumberParser.isBlank(cell) || MISSING.contains(cell)) {
            return false;
        }
        String label = row.cell(row.firstFilledColumn());
        if (SUMMARIES.contains(ColumnHeading.of(label).word())) {
            throw row.error(
                    "the row " + Spelling.quote(label) + " sums up the data, and is none of them; start it with #");
        }
        return true;
    }

    private static BadInputException notANumber(SheetRow row, int column) {
        return row.error(
                column,
                Spelling.quote(row.cell(column))
                        + " is no number; correct it, or start its row with # to leave it out");
    }
}
