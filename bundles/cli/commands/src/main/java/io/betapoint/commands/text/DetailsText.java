package io.betapoint.commands.text;

import io.betapoint.api.Result;
import io.betapoint.report.Numbers;
import io.betapoint.report.Wording;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tables that only some results have: a system's modes, further design points, and sensitivities. */
final class DetailsText {
    private static final int MOST = 20;

    private DetailsText() {}

    static void write(Result result, PrintWriter out) {
        if (!result.modes().isEmpty()) {
            boolean betas = result.modes().stream().anyMatch(mode -> mode.beta().isPresent());
            Table table = new Table("lrr").row("mode", "share", betas ? "beta" : "");
            result.modes().stream()
                    .sorted(Comparator.comparingDouble(mode -> -mode.share()))
                    .limit(MOST)
                    .forEach(mode -> table.row(
                            mode.name(),
                            Numbers.percent(mode.share()),
                            mode.beta().isPresent() ? Numbers.fixed(mode.beta().getAsDouble(), 3) : ""));
            section("Failure modes" + shown(result.modes().size()), table, out);
        }
        if (result.designPoints().size() > 1) {
            Table table = new Table("rl").row("beta", "furthest variables (u)");
            result.designPoints().stream()
                    .limit(MOST)
                    .forEach(point -> table.row(Numbers.fixed(point.beta(), 3), furthest(point)));
            section("Design points" + shown(result.designPoints().size()), table, out);
        }
        if (!result.sensitivities().isEmpty()) {
            sensitivities(result, out);
        }
    }

    /** The leading variables' and every constant's. Derivatives have units, and so cannot be ranked by size. */
    private static void sensitivities(Result result, PrintWriter out) {
        Set<String> leading = Wording.largest(result.importance(), MOST / 2).stream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        Table table = new Table("lrr").row("by", "d beta", "d pf");
        for (Result.Sensitivity one : result.sensitivities()) {
            boolean constant = one.parameter().equals("value");
            if (constant || leading.contains(one.name())) {
                table.row(
                        (constant ? "" : one.parameter() + " of ") + one.name(),
                        Numbers.significant(one.beta(), 3),
                        Numbers.significant(one.pf(), 3));
            }
        }
        section(
                "Sensitivities" + (result.dimension() > leading.size() ? " (--json has those of all variables)" : ""),
                table,
                out);
    }

    private static String furthest(Result.DesignPoint point) {
        return Wording.largest(point.u(), 3).stream()
                .map(entry -> entry.getKey() + " " + Numbers.fixed(entry.getValue(), 2))
                .collect(Collectors.joining(", "));
    }

    private static String shown(int count) {
        return count > MOST ? ": " + MOST + " of " + count : "";
    }

    private static void section(String title, Table table, PrintWriter out) {
        out.println();
        out.println(title);
        table.write(out);
    }
}
