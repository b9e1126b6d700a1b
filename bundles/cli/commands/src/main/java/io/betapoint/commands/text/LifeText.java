package io.betapoint.commands.text;

import io.betapoint.api.Result;
import io.betapoint.report.LifePhrases;
import java.io.PrintWriter;
import java.util.List;

/** The tables of a result with time or observations: the curve, prior against updated pf, and the posterior. */
final class LifeText {
    private LifeText() {}

    static void write(Result result, PrintWriter out) {
        result.lifetime().ifPresent(life -> {
            section("Over the life", "rrrlrr", LifePhrases.curve(result, life), out);
            out.println("  " + LifePhrases.hazard(life));
        });
        result.updating().ifPresent(update -> {
            section("Before and after the observations", "lrrll", LifePhrases.priorAndUpdated(result, update), out);
            LifePhrases.evidence(update).ifPresent(sentence -> out.println("  " + sentence));
            if (!update.posterior().isEmpty()) {
                section("The variables that changed most", "lrrrrl", LifePhrases.posterior(result, update), out);
            }
        });
    }

    private static void section(String title, String alignment, List<List<String>> cells, PrintWriter out) {
        TextTable table = new TextTable(alignment);
        cells.forEach(row -> table.row(row.toArray(String[]::new)));
        ResultDetailsText.section(title, table, out);
    }
}
