package io.betapoint.problemfile.variables;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Warning;
import io.betapoint.problemfile.table.CellNumberParser;
import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.table.InputTable;
import io.betapoint.problemfile.text.InputText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that the columns of a table's means and spreads hold what they are read as. */
final class SpreadColumns {
    /** What stands in the brackets of a std's heading in the place of a unit, and says that it may be relative. */
    private static final Pattern RELATIVE =
            Pattern.compile("(or)?(cov|cv|coef.*|rsd|rel.*|ratio|fraction.*|norm.*|.*mean"
                    + "|pu|perunit|dimensionless|\u03b4|\u03c3\u03bc)");

    /** What stands there in the place of a unit, and names another statistic than the column's. */
    private static final Pattern OTHER_STATISTIC = Pattern.compile("var|variance|median|mode|char.*|nom.*|design.*"
            + "|.*fractile|bias.*|range|tol.*|\\d++(\u03c3|sigma|sd|std)|\u03c32|se|sem");

    /** The families whose usual parameters are a mean and a spread. */
    private static final Pattern BY_MOMENTS =
            Pattern.compile("normal|lognormal|gumbel(_min)?|weibull|frechet|gamma|uniform|beta|logistic");

    private final InputTable table;

    SpreadColumns(InputTable table) {
        this.table = table;
        String unitOfMean = table.heading("mean").map(ColumnHeading::unit).orElse("");
        table.heading("std")
                .filter(heading -> !heading.isPercent()
                        && says(heading, RELATIVE)
                        && !heading.unit().equals(unitOfMean))
                .ifPresent(heading -> {
                    throw new BadInputException(
                            table.place(),
                            "the heading " + heading + " leaves open whether its numbers are standard"
                                    + " deviations or shares of the mean; head the column std or cov");
                });
    }

    private static boolean says(ColumnHeading heading, Pattern words) {
        return words.matcher(ColumnHeading.normalize(heading.unit())).matches();
    }

    List<Warning> warnings() {
        List<String> doubts = new ArrayList<>();
        for (String key : List.of("mean", "std", "cov")) {
            table.heading(key)
                    .filter(heading -> says(heading, OTHER_STATISTIC))
                    .ifPresent(heading -> doubts.add("the column " + heading + " is read as the " + key
                            + "; if it holds something else, convert it, and otherwise remove the brackets"));
        }
        boolean meanHasUnit =
                table.heading("mean").filter(mean -> !mean.unit().isEmpty()).isPresent();
        table.heading("std")
                .filter(std ->
                        meanHasUnit && InputText.normalizeMinus(std.text()).matches(".*[(\\[]-[)\\]]"))
                .ifPresent(
                        std -> doubts.add("the column " + std + " has no unit, but is read as a standard deviation in"
                                + " the unit of the mean; for a share of the mean, head it cov"));
        table.heading("cov")
                .filter(cov -> cov.isPercent() && holdsFractions())
                .ifPresent(cov -> doubts.add("every number under " + cov + " is read as less than 1%; if 0.1 stands for"
                        + " 10%, take the percent sign out of the heading"));
        return doubts.stream()
                .map(doubt -> new Warning("doubtful-heading", doubt))
                .toList();
    }

    private boolean holdsFractions() {
        List<String> cells = table.rows().stream()
                .flatMap(row -> row.text("cov").stream())
                .filter(cell -> !cell.matches("[0.,]++"))
                .toList();
        return !cells.isEmpty() && cells.stream().allMatch(cell -> cell.matches("0?[.,]\\d++"));
    }

    /** Refuses a row with only one of its mean and its spread, and names the cell or the column that is at fault. */
    void requireBoth(String name, String family, InputTable.Row row, Set<String> given) {
        Set<String> parameters = new HashSet<>(given);
        parameters.removeAll(Set.of("distribution", "size", "truncate"));
        if (parameters.size() != 1 || !BY_MOMENTS.matcher(family).matches()) {
            return;
        }
        if (parameters.contains("mean")) {
            if (row.cellUnder(VariableKeys.VARIANCES)
                    .filter(CellNumberParser::isNumber)
                    .isPresent()) {
                throw row.error(name + " has a variance, which is not read; " + VariableKeys.INSTEAD_OF_VARIANCE);
            }
            refuseEmpty(name, row, "std", "cov");
        } else if (parameters.contains("std") || parameters.contains("cov")) {
            refuseEmpty(name, row, "mean");
        }
    }

    private void refuseEmpty(String name, InputTable.Row row, String... keys) {
        List<String> columns =
                Stream.of(keys).filter(key -> table.heading(key).isPresent()).toList();
        if (!columns.isEmpty()) {
            throw new BadInputException(
                    row.place(columns.get(0)),
                    "the cell of " + name + " under "
                            + columns.stream()
                                    .map(key -> table.heading(key).orElseThrow().toString())
                                    .collect(Collectors.joining(" or "))
                            + " is empty; fill it in, or make " + name + " a constant");
        }
    }
}
