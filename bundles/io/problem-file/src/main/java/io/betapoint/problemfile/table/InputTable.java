package io.betapoint.problemfile.table;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with a header, whose rows give their cells by the key of the column. */
public final class InputTable {
    private final TableSheet sheet;
    private final TableSchema schema;
    private final TableHeader header;
    private final boolean hasFullWidthRow;
    private final boolean hasOneColumn;
    private final CellNumberParser numberParser;
    private final List<Row> rows = new ArrayList<>();

    public InputTable(TableFile file, TableSchema schema) {
        this(TableSheet.read(file, schema::findHeader, schema.expectedHeader()), schema);
    }

    public InputTable(TableSheet sheet, TableSchema schema) {
        this(sheet, schema, false);
    }

    private InputTable(TableSheet sheet, TableSchema schema, boolean keepsBadRows) {
        this.sheet = sheet;
        this.schema = schema;
        header = new TableHeader(sheet, schema);
        sheet.title().forEach(this::requireTitle);
        int width = sheet.header().cells().size();
        hasFullWidthRow = sheet.body().stream().anyMatch(line -> line.cells().size() == width);
        hasOneColumn = keepsBadRows && sheet.header().hasSingleCell();
        List<SheetRow> lines = sheet.body().stream()
                .skip(header.hasUnitsRow() ? 1 : 0)
                .filter(line -> (hasOneColumn || !line.isNote())
                        && !line.cells().equals(sheet.header().cells()))
                .toList();
        if (lines.isEmpty()) {
            throw sheet.header().error("the table has no rows below its header; add some, or do not name it");
        }
        RowCheck check = checkRows(lines, keepsBadRows);
        if (!check.faults().isEmpty()) {
            // The first decimal mark decides for the table, and may itself be the mistyped one.
            RowCheck reordered = checkRows(
                    Stream.concat(check.faults().keySet().stream(), lines.stream())
                            .distinct()
                            .toList(),
                    true);
            check = reordered.faults().size() < check.faults().size() ? reordered : check;
        }
        numberParser = check.parser();
        for (SheetRow line : lines) {
            rows.add(new Row(line, check.faults().get(line)));
        }
    }

    /** Reads a table whose rows do not depend on each other, so that a malformed one only has a {@link Row#fault}. */
    public static InputTable keepingBadRows(TableFile file, TableSchema schema) {
        return new InputTable(TableSheet.read(file, schema::findHeader, schema.expectedHeader()), schema, true);
    }

    /** A parser that has observed the well-formed rows, and what is wrong with each of the others. */
    private record RowCheck(CellNumberParser parser, Map<SheetRow, BadInputException> faults) {}

    private RowCheck checkRows(List<SheetRow> lines, boolean keepsBadRows) {
        RowCheck check = new RowCheck(new CellNumberParser(sheet), new LinkedHashMap<>());
        for (SheetRow line : lines) {
            try {
                requireWellFormed(line);
                observe(check.parser(), line, header.known().values());
                observe(check.parser(), line, header.unknown().values());
            } catch (BadInputException e) {
                if (!keepsBadRows) {
                    throw e;
                }
                check.faults().put(line, e);
            }
        }
        return check;
    }

    private void requireWellFormed(SheetRow line) {
        if (!hasOneColumn
                && line.hasSingleCell()
                && line.cell(line.firstFilledColumn()).chars().anyMatch(c -> " \t;,|".indexOf(c) >= 0)) {
            throw line.error("this row is one cell, " + Spelling.quote(line.cell(line.firstFilledColumn()))
                    + "; separate its cells as the header does, or start it with # if it is a note");
        }
        boolean commasMaySplit =
                sheet.commaSeparated() && sheet.file().decimal().isEmpty();
        header.requireAligned(line, commasMaySplit);
        if (commasMaySplit
                && hasFullWidthRow
                && line.cells().size() > sheet.header().cells().size()
                && !header.splitNumber(line).isEmpty()) {
            throw line.error("this row has more cells than the header; if " + header.splitNumber(line)
                    + " is one number, write a decimal point in place of its comma; if not, remove the last comma");
        }
    }

    /**
     * Refuses a row of data above the header, where it would be ignored. Sorting a sheet together with its header
     * causes this.
     */
    private void requireTitle(SheetRow line) {
        long numbers = header.known().values().stream()
                .filter(column -> CellNumberParser.isNumber(line.cell(column.index())))
                .count();
        long filled = line.cells().stream().filter(cell -> !cell.isEmpty()).count();
        if (numbers >= 2
                || (numbers == 1 && filled > 1 && CellNumberParser.isNumber(line.cell(line.firstFilledColumn())))) {
            throw line.error("this row has numbers, but stands above the header on line "
                    + sheet.header().place().line() + "; move it below, or start it with # if it is a title");
        }
    }

    private static void observe(CellNumberParser parser, SheetRow line, Collection<TableHeader.Column> read) {
        for (TableHeader.Column column : read) {
            if (column.kind().isNumeric()) {
                parser.observe(line, column.index(), column.kind() == TableSchema.Kind.RATIO);
            }
        }
    }

    public List<Row> rows() {
        return rows;
    }

    /** Returns the place of the header. */
    public Place place() {
        return sheet.header().place();
    }

    /** Returns the keys of the columns that the table has, from left to right. */
    public Set<String> keys() {
        return header.known().keySet();
    }

    public Optional<ColumnHeading> heading(String key) {
        return Optional.ofNullable(header.known().get(key)).map(TableHeader.Column::heading);
    }

    /**
     * Returns the unit of these columns, or an empty text if no heading gives one. Different units are refused, because
     * nothing is converted.
     */
    public String unit(String... keys) {
        List<ColumnHeading> given = Stream.of(keys)
                .flatMap(key -> heading(key).stream())
                .filter(heading -> !heading.unit().isEmpty())
                .toList();
        for (ColumnHeading other : given) {
            if (!other.unit().equals(given.get(0).unit())) {
                throw sheet.header()
                        .error("the column " + given.get(0) + " is in "
                                + given.get(0).unit() + ", but " + other + " in " + other.unit()
                                + "; units are not converted, so give both in one");
            }
        }
        return given.isEmpty() ? "" : given.get(0).unit();
    }

    /**
     * Turns a percentage into a fraction by moving its decimal point, so that no rounding occurs. Other text is
     * unchanged.
     */
    public static String withoutPercent(String number) {
        String digits = number.endsWith("%") ? number.substring(0, number.length() - 1) : "";
        if (digits.isEmpty() || !Spec.of(digits).isNumber()) {
            return number;
        }
        try {
            return new BigDecimal(digits).scaleByPowerOfTen(-2).toString();
        } catch (ArithmeticException | NumberFormatException hugeExponent) {
            return number;
        }
    }

    /** A row of data. A blank cell and a missing column are both reported as empty. */
    public final class Row {
        private final SheetRow line;
        private final @Nullable BadInputException fault;

        private Row(SheetRow line, @Nullable BadInputException fault) {
            this.line = line;
            this.fault = fault;
        }

        /** Returns why the row is malformed. Only a table that keeps bad rows has such rows. */
        public Optional<BadInputException> fault() {
            return Optional.ofNullable(fault);
        }

        public Place place() {
            return line.place();
        }

        /** Returns the place of a cell, or of the row if the table has no such column. */
        public Place place(String key) {
            TableHeader.Column column = header.known().get(key);
            return column == null ? line.place() : line.place(column.index());
        }

        /** Wraps values that are keyed as the columns are, each with the place of its cell. */
        public Spec located(Map<String, Object> values) {
            Map<String, Spec> entries = new LinkedHashMap<>();
            values.forEach((key, value) -> entries.put(key, Spec.of(value, place(key))));
            return Spec.of(entries, place());
        }

        public BadInputException error(String reason) {
            return line.error(reason);
        }

        public boolean hasSingleCell() {
            return line.hasSingleCell();
        }

        public Optional<String> text(String key) {
            TableHeader.Column column = header.known().get(key);
            return column == null ? Optional.empty() : text(column);
        }

        private Optional<String> text(TableHeader.Column column) {
            String cell = line.cell(column.index());
            return schema.isBlank(cell, column.kind()) ? Optional.empty() : Optional.of(cell);
        }

        /** Returns the first filled cell of the columns with one of these headings, even if they are not read. */
        public Optional<String> cellUnder(List<String> words) {
            return header.columnsHeaded(words)
                    .map(line::cell)
                    .filter(cell -> !CellNumberParser.isBlank(cell))
                    .findFirst();
        }

        public String requiredText(String key) {
            return text(key).orElseThrow(() -> missing(key));
        }

        /** Returns a plain number or a formula. Only a ratio keeps its percent sign. */
        public Optional<String> number(String key) {
            TableHeader.Column column = header.known().get(key);
            return column == null ? Optional.empty() : number(column);
        }

        private Optional<String> number(TableHeader.Column column) {
            return text(column).map(cell -> {
                if (column.kind() != TableSchema.Kind.RATIO) {
                    if (column.heading().isPercent() && cell.endsWith("%")) {
                        throw line.error(
                                column.index(),
                                Spelling.quote(cell) + " under " + column.heading()
                                        + " is ambiguous, as a fraction or a number in the unit %; keep one of the"
                                        + " two percent signs");
                    }
                    return withoutPercent(numberParser.read(line, column.index(), false));
                }
                String ratio = numberParser.read(line, column.index(), true);
                if (!column.heading().isPercent() || ratio.endsWith("%")) {
                    return ratio;
                }
                return Spec.of(ratio).isNumber() ? ratio + "%" : "(" + ratio + ")/100";
            });
        }

        /** Returns the numbers of a cell that lists several, separated by spaces or semicolons. */
        public List<String> numbers(String key) {
            TableHeader.Column column = header.known().get(key);
            if (column == null || line.isStoredNumber(column.index())) {
                return List.of(requiredNumber(key));
            }
            return numbers(key, requiredText(key));
        }

        /** Returns the numbers of a text that was made from a cell. */
        public List<String> numbers(String key, String text) {
            TableHeader.Column column = Objects.requireNonNull(header.known().get(key));
            List<String> items = Stream.of(text.split("[;\\s]+|, ", -1))
                    .filter(item -> !item.isEmpty())
                    .toList();
            items.forEach(item -> numberParser.observe(item, false, line, column.index()));
            return items.stream()
                    .map(item -> withoutPercent(numberParser.read(item, false, place(key))))
                    .toList();
        }

        public String requiredNumber(String key) {
            return number(key).orElseThrow(() -> missing(key));
        }

        private BadInputException missing(String key) {
            return new BadInputException(
                    place(key),
                    "this row has nothing under "
                            + heading(key).map(ColumnHeading::toString).orElse(key)
                            + "; fill it in, or start the row with #");
        }

        /**
         * Returns the cells of the columns that the schema lacks, keyed by their headings in lower case with
         * underscores. They may be the parameters of a plugin's distribution.
         */
        public Map<String, String> unknownColumns() {
            Map<String, String> others = new LinkedHashMap<>();
            header.unknown()
                    .forEach((heading, column) -> number(column)
                            .ifPresent(number ->
                                    others.put(heading.toLowerCase(Locale.ROOT).replace(' ', '_'), number)));
            return others;
        }

        /** Refuses a value under an unknown heading, so that a misspelling does not drop data silently. */
        public void requireNoUnknownColumns() {
            for (TableHeader.Column column : header.unknown().values()) {
                if (text(column).isPresent()) {
                    throw sheet.header()
                            .error(
                                    column.index(),
                                    "unknown column " + column.heading() + "; "
                                            + Spelling.suggest(column.heading().word(), schema.keys())
                                            + "; or start its heading with # to set it aside");
                }
            }
        }
    }
}
