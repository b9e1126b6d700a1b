package io.betapoint.problemfile;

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
import java.util.Optional;
import java.util.stream.Stream;

/** A table with a header, whose rows give their cells by the key of the column. */
final class Table {
    private final Sheet sheet;
    private final Columns columns;
    private final Header header;
    private final Numerals numerals;
    private final List<Row> rows = new ArrayList<>();

    Table(TableFile file, Columns columns) {
        this(Sheet.read(file, columns::findHeader, columns.wanted()), columns);
    }

    Table(Sheet sheet, Columns columns) {
        this.sheet = sheet;
        this.columns = columns;
        header = new Header(sheet, columns);
        numerals = new Numerals(sheet);
        sheet.title().forEach(this::requireTitle);
        boolean commasMaySplit =
                sheet.separator() == ',' && sheet.file().decimal().isEmpty();
        int width = sheet.header().cells().size();
        boolean even = sheet.body().stream().anyMatch(line -> line.cells().size() == width);
        for (Line line :
                sheet.body().subList(header.hasUnitsRow() ? 1 : 0, sheet.body().size())) {
            if (line.isNote() || line.cells().equals(sheet.header().cells())) {
                continue;
            }
            if (line.hasOneCell() && line.cell(line.start()).chars().anyMatch(c -> " \t;,|".indexOf(c) >= 0)) {
                throw line.error("this row is one cell, " + Spelling.quote(line.cell(line.start()))
                        + "; separate its cells as the header does, or start it with # if it is a note");
            }
            header.requireFit(line, commasMaySplit);
            if (commasMaySplit
                    && even
                    && line.cells().size() > width
                    && !header.splitNumber(line).isEmpty()) {
                throw line.error("this row has more cells than the header; if " + header.splitNumber(line)
                        + " is one number, write a decimal point in place of its comma; if not, remove the last comma");
            }
            observe(line, header.known().values());
            observe(line, header.unknown().values());
            rows.add(new Row(line));
        }
        if (rows.isEmpty()) {
            throw sheet.header().error("the table has no rows below its header; add some, or do not name it");
        }
    }

    /** Sorting a sheet with its header puts rows above it, which must not be lost. */
    private void requireTitle(Line line) {
        long numbers = header.known().values().stream()
                .filter(column -> Numerals.isNumeral(line.cell(column.index())))
                .count();
        long filled = line.cells().stream().filter(cell -> !cell.isEmpty()).count();
        if (numbers >= 2 || (numbers == 1 && filled > 1 && Numerals.isNumeral(line.cell(line.start())))) {
            throw line.error("this row has numbers, but stands above the header on line "
                    + sheet.header().place().line() + "; move it below, or start it with # if it is a title");
        }
    }

    private void observe(Line line, Collection<Header.Column> read) {
        for (Header.Column column : read) {
            if (column.kind().isNumeric()) {
                numerals.observe(line.cell(column.index()), column.kind() == Columns.Kind.RATIO, line.place());
            }
        }
    }

    List<Row> rows() {
        return rows;
    }

    /** That of the header. */
    Place place() {
        return sheet.header().place();
    }

    Optional<Heading> heading(String key) {
        return Optional.ofNullable(header.known().get(key)).map(Header.Column::heading);
    }

    /** The unit of columns that must share one, since none is converted. Empty if no heading gives any. */
    String unit(String... keys) {
        List<Heading> given = Stream.of(keys)
                .flatMap(key -> heading(key).stream())
                .filter(heading -> !heading.unit().isEmpty())
                .toList();
        for (Heading other : given) {
            if (!other.unit().equals(given.get(0).unit())) {
                throw sheet.header()
                        .error("the column " + given.get(0) + " is in "
                                + given.get(0).unit() + ", but " + other + " in " + other.unit()
                                + "; units are not converted, so give both in one");
            }
        }
        return given.isEmpty() ? "" : given.get(0).unit();
    }

    /** A percentage as the number that it stands for, to the digit. */
    static String withoutPercent(String number) {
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

    /** A row of data. A blank cell and a column that the table lacks are alike. */
    final class Row {
        private final Line line;

        private Row(Line line) {
            this.line = line;
        }

        Place place() {
            return line.place();
        }

        BadInputException error(String reason) {
            return line.error(reason);
        }

        boolean hasOneCell() {
            return line.hasOneCell();
        }

        Optional<String> text(String key) {
            Header.Column column = header.known().get(key);
            return column == null ? Optional.empty() : text(column);
        }

        private Optional<String> text(Header.Column column) {
            String cell = line.cell(column.index());
            return columns.isBlank(cell, column.kind()) ? Optional.empty() : Optional.of(cell);
        }

        String requiredText(String key) {
            return text(key).orElseThrow(() -> missing(key));
        }

        /** A plain number or a formula. Only a ratio keeps its percent sign. */
        Optional<String> number(String key) {
            Header.Column column = header.known().get(key);
            return column == null ? Optional.empty() : number(column);
        }

        private Optional<String> number(Header.Column column) {
            return text(column).map(cell -> {
                if (column.kind() != Columns.Kind.RATIO) {
                    if (column.heading().isPercent() && cell.endsWith("%")) {
                        throw error(Spelling.quote(cell) + " under " + column.heading()
                                + " is ambiguous, as a fraction or a number in the unit %; keep one of the"
                                + " two percent signs");
                    }
                    return plain(cell);
                }
                String ratio = numerals.read(cell, true, place());
                if (!column.heading().isPercent() || ratio.endsWith("%")) {
                    return ratio;
                }
                return Spec.of(ratio).isNumber() ? ratio + "%" : "(" + ratio + ")/100";
            });
        }

        private String plain(String cell) {
            return withoutPercent(numerals.read(cell, false, place()));
        }

        /** The numbers of a cell that lists several, between spaces or semicolons. */
        List<String> numbers(String key) {
            List<String> items = Stream.of(requiredText(key).split("[;\\s]+|, ", -1))
                    .filter(item -> !item.isEmpty())
                    .toList();
            items.forEach(item -> numerals.observe(item, false, place()));
            return items.stream().map(this::plain).toList();
        }

        String requiredNumber(String key) {
            return number(key).orElseThrow(() -> missing(key));
        }

        private BadInputException missing(String key) {
            return error("this row has nothing under "
                    + heading(key).map(Heading::toString).orElse(key) + "; fill it in, or start the row with #");
        }

        /** What stands in the columns that have no known meaning, by their headings in the style of a key. */
        Map<String, String> others() {
            Map<String, String> others = new LinkedHashMap<>();
            header.unknown()
                    .forEach((heading, column) -> number(column)
                            .ifPresent(number ->
                                    others.put(heading.toLowerCase(Locale.ROOT).replace(' ', '_'), number)));
            return others;
        }

        /** A misspelt heading must not drop its numbers. */
        void requireNoOthers() {
            for (Header.Column column : header.unknown().values()) {
                if (text(column).isPresent()) {
                    throw sheet.header()
                            .error("unknown column " + column.heading() + "; "
                                    + Spelling.suggest(column.heading().word(), columns.keys())
                                    + "; or start its heading with # to set it aside");
                }
            }
        }
    }
}
