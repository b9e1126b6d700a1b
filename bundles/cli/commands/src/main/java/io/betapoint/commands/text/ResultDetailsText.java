package io.betapoint.commands.text;

import io.betapoint.api.Result;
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
            section("Failure modes" + truncationNote(result.modes().size()), table, out);
        }
        if (result.designPoints().size() > 1) {
            TextTable table = new TextTable("rl").row("beta", "furthest variables (u)");
            result.designPoints().stream()
                    .limit(MAX_ROWS)
                    .forEach(point -> table.row(NumberText.fixed(point.beta(), 3), largestCoordinates(point)));
            section("Design points" + truncationNote(result.designPoints().size()), table, out);
        }
        if (!result.sensitivities().isEmpty()) {
            sensitivities(result, out);
        }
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

    private static String truncationNote(int count) {
        return count > MAX_ROWS ? ": " + MAX_ROWS + " of " + count : "";
    }

    private static void section(String title, TextTable table, PrintWriter out) {
        out.println();
        out.println(title);
        table.write(out);
    }
}
