package io.betapoint.problemfile.variables;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.table.CellNumberParser;
import io.betapoint.problemfile.table.InputTable;
import io.betapoint.problemfile.table.SheetRow;
import io.betapoint.problemfile.table.TableFile;
import io.betapoint.problemfile.table.TableSchema;
import io.betapoint.problemfile.table.TableSheet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads correlations from a matrix, full or triangular, or from a table with a pair in each row. */
public final class CorrelationTable {
    private static final String EXPECTED_HEADER =
            "the variables' names above a matrix, or a row of headings such as first, second, correlation";
    private static final TableSchema PAIR_SCHEMA = new TableSchema(EXPECTED_HEADER)
            .add(TableSchema.Kind.TEXT, "first", "variable 1, var 1, name 1, variable a, first variable, from")
            .add(TableSchema.Kind.TEXT, "second", "variable 2, var 2, name 2, variable b, second variable, to")
            .add(
                    TableSchema.Kind.RATIO,
                    "correlation",
                    "coefficient, correlation coefficient, corr, rho, \u03c1, r, value")
            .require("first")
            .require("second")
            .require("correlation");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+(\\[\\d++])?");

    /**
     * The error allowed in the symmetry and the unit diagonal. It covers the rounding of a matrix that a spreadsheet
     * has computed, and is far below the last digit that anyone types.
     */
    private static final double ROUNDING_TOLERANCE = 1e-9;

    private final TableSheet sheet;
    private final CellNumberParser numberParser;

    /** The cells that are not mirrors of earlier ones, by their row's name and then their column's. */
    private final Map<String, Map<String, Spec>> cells = new LinkedHashMap<>();

    private CorrelationTable(TableSheet sheet) {
        this.sheet = sheet;
        numberParser = new CellNumberParser(sheet);
    }

    /** Takes the pairs one at a time, since a list of millions of them would double the memory that reading needs. */
    @FunctionalInterface
    public interface PairConsumer {
        void accept(String first, String second, Spec coefficient);
    }

    public static void read(TableFile file, PairConsumer pairs) {
        TableSheet sheet = TableSheet.read(file, CorrelationTable::findHeader, EXPECTED_HEADER);
        if (PAIR_SCHEMA.findHeader(List.of(sheet.header())) < 0) {
            new CorrelationTable(sheet).matrix(pairs);
            return;
        }
        for (InputTable.Row row : new InputTable(sheet, PAIR_SCHEMA).rows()) {
            row.requireNoUnknownColumns();
            String coefficient = InputTable.withoutPercent(row.requiredNumber("correlation"));
            pairs.accept(row.requiredText("first"), row.requiredText("second"), Spec.of(coefficient, row.place()));
        }
    }

    /**
     * Returns the index of the header, or -1. A row of names is a matrix's header, and not a title, if the next row
     * holds a number or starts with one of those names.
     */
    private static int findHeader(List<SheetRow> lines) {
        int pairs = PAIR_SCHEMA.findHeader(lines);
        for (int row = 0; pairs < 0 && row + 1 < lines.size(); row++) {
            SheetRow line = lines.get(row);
            SheetRow next = lines.get(row + 1);
            List<String> names = line.cells().stream()
                    .skip(line.firstFilledColumn() + 1L)
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            if (!names.isEmpty()
                    && names.stream().allMatch(NAME.asMatchPredicate())
                    && (next.cells().stream().anyMatch(CellNumberParser::isNumber)
                            || line.cells().contains(next.cell(next.firstFilledColumn())))) {
                return row;
            }
        }
        return pairs;
    }

    private void matrix(PairConsumer pairs) {
        for (SheetRow line : sheet.title()) {
            if (line.cells().stream().filter(CellNumberParser::isNumber).count() > 1) {
                throw line.error("this row has numbers, but stands above the names on line "
                        + sheet.header().place().line() + "; move it below, or start it with # if it is a title");
            }
        }
        List<SheetRow> body =
                sheet.body().stream().filter(line -> !line.isNote()).toList();
        if (body.isEmpty()) {
            throw sheet.header().error("the matrix has no rows below its names; add them");
        }
        int left = body.stream().mapToInt(SheetRow::firstFilledColumn).min().orElseThrow();
        boolean labelled = NAME.matcher(body.get(0).cell(left)).matches();
        List<String> names = names(body, left, labelled);
        int from = labelled ? left + 1 : sheet.header().firstFilledColumn();
        if (!labelled && body.size() != names.size()) {
            throw sheet.header()
                    .error("the matrix has " + names.size() + " names but " + body.size()
                            + " rows; make it square, or start each row with its variable's name");
        }
        for (SheetRow line : body) {
            for (int column = from; column < line.cells().size(); column++) {
                numberParser.observe(line, column, true);
            }
        }
        Set<String> seen = new HashSet<>();
        for (int row = 0; row < body.size(); row++) {
            SheetRow line = body.get(row);
            String name = labelled ? line.cell(left) : names.get(row);
            if (!NAME.matcher(name).matches() || !seen.add(name)) {
                throw line.error(
                        "each row must start with the name of another variable, but this has " + Spelling.quote(name));
            }
            readRow(line, name, from, names);
            if (!labelled && CellNumberParser.isBlank(line.cell(from + row))) {
                throw line.error("the diagonal is empty; write 1 there, or start each row with its variable's name");
            }
        }
        cells.forEach((row, columns) -> columns.forEach((column, cell) -> {
            // Leave out zeros, so that a sparse matrix gives few pairs.
            if (value(cell) != 0) {
                pairs.accept(column, row, cell);
            }
        }));
    }

    private List<String> names(List<SheetRow> body, int left, boolean labelled) {
        SheetRow header = sheet.header();
        // The header may lack the corner cell above the rows' names, as it does in a file written by R.
        boolean noCorner = header.cell(left).equals(body.get(0).cell(left))
                && !header.cell(left + 1).equals(header.cell(left));
        int from = !labelled ? header.firstFilledColumn() : noCorner ? left : left + 1;
        List<String> names = new ArrayList<>(header.cells().stream().skip(from).toList());
        while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw header.error(Spelling.quote(name) + " heads two columns; keep one");
            }
        }
        return names;
    }

    private void readRow(SheetRow line, String name, int from, List<String> names) {
        for (int column = from; column < line.cells().size(); column++) {
            String cell = line.cell(column);
            if (CellNumberParser.isBlank(cell)) {
                continue;
            }
            String other = column - from < names.size() ? names.get(column - from) : "";
            if (other.isEmpty()) {
                throw line.error(
                        column,
                        Spelling.quote(cell) + " in column " + line.columnName(column)
                                + " has no name above it; add one"
                                + (sheet.commaSeparated()
                                        ? ", or check that no decimal comma has split a number"
                                        : ""));
            }
            Spec given = Spec.of(InputTable.withoutPercent(numberParser.read(line, column, true)), line.place(column));
            if (other.equals(name)) {
                if (!(Math.abs(value(given) - 1) <= ROUNDING_TOLERANCE)) {
                    throw given.error("the diagonal must be 1, but is " + Spelling.quote(cell) + " for " + name
                            + "; give correlations and not covariances, with each cell under its name");
                }
            } else {
                add(other, name, given);
            }
        }
    }

    private void add(String column, String row, Spec given) {
        Spec mirror = cells.getOrDefault(column, Map.of()).get(row);
        if (mirror == null) {
            cells.computeIfAbsent(row, name -> new LinkedHashMap<>()).put(column, given);
        } else if (!mirror.text("").equals(given.text(""))
                && !(Math.abs(value(mirror) - value(given)) <= ROUNDING_TOLERANCE)) {
            throw given.error("the matrix is not symmetric: " + row + " and " + column + " have " + given
                    + " here, but " + mirror
                    + (mirror.place().line() > 0 ? " on line " + mirror.place().line() : " at " + mirror.place())
                    + "; make them equal, or leave one triangle empty");
        }
    }

    /** Returns the number in a cell, or NaN if it holds a formula. */
    private static double value(Spec cell) {
        return cell.isNumber() ? cell.number("a coefficient") : Double.NaN;
    }
}
