package io.betapoint.commands.text;

import io.betapoint.api.Result;
import io.betapoint.report.FactorPhrases;
import io.betapoint.report.NumberText;
import io.betapoint.report.ResultPhrases;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tables that only some results have: a system's modes, further design points, and sensitivities. */
final class ResultDetailsText {
    /** Keeps a table within one screen. The JSON has all rows. */
    private static final int MAX_ROWS = 20;

    private ResultDetailsText() {}

    static void write(Result result, PrintWriter out) {
        if (!result.partialFactors().isEmpty()) {
            partialFactors(result, out);
        }
        List<List<String>> states = ResultPhrases.states(result);
        if (!states.isEmpty()) {
            TextTable table = new TextTable("r".repeat(states.get(0).size()));
            states.stream().limit(1 + MAX_ROWS).forEach(row -> table.row(row.toArray(String[]::new)));
            section("States with the largest shares of pf", table, out);
        }
        if (!result.modes().isEmpty()) {
            boolean betas = result.modes().stream().anyMatch(mode -> mode.beta().isPresent());
            TextTable table = new TextTable("lrr").row("mode", "share", betas ? "beta" : "");
            result.modes().stream()
                    .sorted(Comparator.comparingDouble(mode -> -mode.share()))
                    .limit(MAX_ROWS)
                    .forEach(mode -> table.row(
                            mode.name(),
                            NumberText.percent(mode.share()),
                            mode.beta().isPresent()
                                    ? NumberText.fixed(mode.beta().getAsDouble(), 3)
                                    : ""));
            section("Failure modes" + truncationNote(MAX_ROWS, result.modes().size()), table, out);
        }
        if (result.designPoints().size() > 1) {
            TextTable table = new TextTable("rl").row("beta", "furthest variables (u)");
            result.designPoints().stream()
                    .limit(MAX_ROWS)
                    .forEach(point -> table.row(NumberText.fixed(point.beta(), 3), largestCoordinates(point)));
            section(
                    "Design points"
                            + truncationNote(MAX_ROWS, result.designPoints().size()),
                    table,
                    out);
        }
        if (!result.sensitivities().isEmpty()) {
            sensitivities(result, out);
        }
        List<List<String>> sobol = FactorPhrases.sobol(result, MAX_ROWS / 2);
        if (!sobol.isEmpty()) {
            TextTable table = new TextTable("lrr").row("variable", "first", "total");
            sobol.forEach(row -> table.row(row.toArray(String[]::new)));
            section(
                    "Sobol indices of failure"
                            + truncationNote(sobol.size(), result.sobol().size()),
                    table,
                    out);
        }
    }

    private static void partialFactors(Result result, PrintWriter out) {
        if (result.designPoints().isEmpty()) {
            out.println();
            out.println(FactorPhrases.NO_DESIGN_POINT);
            return;
        }
        TextTable table = new TextTable("llrrlrl")
                .row(
                        "variable",
                        "role",
                        "characteristic",
                        "design",
                        result.units().isEmpty() ? "" : "unit",
                        "factor");
        List<List<String>> rows = FactorPhrases.partialFactors(result, MAX_ROWS);
        rows.forEach(row -> table.row(row.toArray(String[]::new)));
        section(
                "Partial factors " + FactorPhrases.designPoint(result)
                        + truncationNote(rows.size(), result.partialFactors().size()),
                table,
                out);
    }

    /**
     * Prints the derivatives by the most important variables and by every constant. The variables are chosen by
     * importance, because derivatives in different units cannot be ranked.
     */
    private static void sensitivities(Result result, PrintWriter out) {
        Set<String> leading = ResultPhrases.largest(result.importance(), MAX_ROWS / 2).stream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        TextTable table = new TextTable("lrr").row("by", "d beta", "d pf");
        for (Result.Sensitivity one : result.sensitivities()) {
            boolean constant = one.parameter().equals("value");
            if (constant || leading.contains(one.name())) {
                table.row(
                        (constant ? "" : one.parameter() + " of ") + one.name(),
                        NumberText.significant(one.beta(), 3),
                        NumberText.significant(one.pf(), 3));
            }
        }
        section(
                "Sensitivities" + (result.dimension() > leading.size() ? " (--json has those of all variables)" : ""),
                table,
                out);
    }

    private static String largestCoordinates(Result.DesignPoint point) {
        return ResultPhrases.largest(point.u(), 3).stream()
                .map(entry -> entry.getKey() + " " + NumberText.fixed(entry.getValue(), 2))
                .collect(Collectors.joining(", "));
    }

    private static String truncationNote(int shown, int count) {
        return count > shown ? ": " + shown + " of " + count : "";
    }

    static void section(String title, TextTable table, PrintWriter out) {
        out.println();
        out.println(title);
        table.write(out);
    }
}
