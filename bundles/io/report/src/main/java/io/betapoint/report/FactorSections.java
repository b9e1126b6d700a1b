package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;

/** The sections on partial factors and on Sobol indices. */
final class FactorSections {
    /** Keeps a table within about half a printed page. */
    private static final int MAX_ROWS = 20;

    private FactorSections() {}

    static Markup partialFactors(Result result) {
        if (result.partialFactors().isEmpty()) {
            return new Markup();
        }
        if (result.designPoints().isEmpty()) {
            return Markup.of("p", FactorPhrases.NO_DESIGN_POINT);
        }
        HtmlTable rows =
                new HtmlTable("llrrlrl", "variable", "role", "characteristic", "design value", "unit", "factor γ", "");
        FactorPhrases.partialFactors(result, MAX_ROWS).forEach(row -> rows.row(row.toArray()));
        return rows.table()
                .footnote("These are " + FactorPhrases.designPoint(result) + ". They describe this design as it is,"
                        + " and not one that just meets a target. γ is the design value over the characteristic one"
                        + " for a load, and the inverse for a resistance or a favourable load."
                        + (result.modes().size() > 1
                                ? " Another limit state has other factors; to see them, run it alone."
                                : "")
                        + truncationNote(result.partialFactors().size()));
    }

    static Markup sobol(Result result) {
        if (result.sobol().isEmpty()) {
            return new Markup();
        }
        HtmlTable rows = new HtmlTable("lrr", "variable", "first order", "total");
        FactorPhrases.sobol(result, MAX_ROWS).forEach(row -> rows.row(row.toArray()));
        return rows.table()
                .footnote("The first-order index is the share of the variance of the failure indicator that knowing"
                        + " the variable would remove. The total one is the share that would remain if all others"
                        + " were known."
                        + truncationNote(result.sobol().size()));
    }

    private static String truncationNote(int count) {
        return count > MAX_ROWS ? " The " + MAX_ROWS + " most important of " + NumberText.whole(count) + "." : "";
    }
}
