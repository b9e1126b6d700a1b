package io.betapoint.commands.text;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.report.LifePhrases;
import io.betapoint.report.NumberText;
import io.betapoint.report.ResultPhrases;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints the result of {@code run}: first pf and its status, then the warnings, and then the important variables. */
public final class ResultText {
    /** The variables listed by importance, few enough that the whole result fits on a screen. */
    private static final int MAX_VARIABLES = 10;

    /** The limit after a reduction. It is higher, because the set of kept variables is itself a result. */
    private static final int MAX_REDUCED_VARIABLES = 25;

    /** The length of the bar for an importance of 100%, which leaves 50 of 80 columns to the numbers. */
    private static final int BAR_COLUMNS = 30;

    private ResultText() {}

    public static void write(String title, Result result, PrintWriter out) {
        out.println(title);
        out.println();
        writeEstimate(result, out);
        LifePhrases.meaning(result).ifPresent(sentence -> out.println("  " + sentence));
        TargetText.write(result, out);
        LifePhrases.serviceLifeSentence(result).ifPresent(sentence -> out.println("  " + sentence));
        out.println();
        summary(result).write(out);
        RemarksText.write(result.warnings(), result.notes(), out);
        LifeText.write(result, out);
        if (!result.designPoints().isEmpty()) {
            out.println();
            importance(result, out);
        }
        ResultDetailsText.write(result, out);
    }

    private static void writeEstimate(Result result, PrintWriter out) {
        Interval interval = result.interval().orElse(null);
        if (result.bound().isPresent()) {
            out.println("  pf < " + NumberText.probability(result.bound().getAsDouble()) + "  (a bound"
                    + ResultPhrases.roughFigure(result)
                            .map(rough -> "; " + rough)
                            .orElse("") + ")");
            ResultPhrases.betaBound(result).ifPresent(beta -> out.println("  beta " + beta));
            return;
        }
        if (result.pf().isEmpty()) {
            out.println("  No figure for pf.");
        } else if (interval != null && result.pf().getAsDouble() == 0) {
            out.println("  pf < " + NumberText.probability(interval.upper()) + "  (the upper end of the 95% interval)");
        } else {
            String spread = interval == null
                    ? ""
                    : "  (95% interval " + ResultPhrases.interval(interval) + ", cov "
                            + NumberText.percent(result.cov().orElse(Double.NaN)) + ")";
            out.println("  pf = " + NumberText.probability(result.pf().getAsDouble()) + spread);
        }
        result.beta().ifPresent(beta -> out.println("  beta = " + NumberText.fixed(beta, 3)));
    }

    private static TextTable summary(Result result) {
        String meaning = switch (result.status()) {
            case VERIFIED -> (result.bound().isPresent() ? "the bound was " : "") + "sampled on the real model";
            case APPROXIMATE -> "not checked by sampling the real model";
            case INCONCLUSIVE -> "do not rely on this result";
        };
        TextTable table = new TextTable("ll")
                .row("status", result.status() + ": " + meaning)
                .row("method", ResultPhrases.route(result))
                .row(
                        "calls",
                        ResultPhrases.calls(
                                        result.calls(), result.reusedCalls(), result.gradientCalls(), result.rounds())
                                + ", for " + NumberText.count(result.dimension(), "variable"));
        if (!result.alternatives().isEmpty()) {
            table.row("compare", ResultPhrases.alternatives(result));
        }
        return table;
    }

    private static void importance(Result result, PrintWriter out) {
        Result.Reduced reduced = result.reduction().orElse(null);
        Map<String, Double> shares = result.importance();
        List<Map.Entry<String, Double>> shown = (reduced == null
                        ? shares.entrySet().stream()
                        : reduced.important().stream().map(name -> Map.entry(name, shares.getOrDefault(name, 0.0))))
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(reduced == null ? MAX_VARIABLES : MAX_REDUCED_VARIABLES)
                .toList();
        out.println(
                reduced == null
                        ? "At the " + (result.designPoints().size() > 1 ? "nearest " : "") + "design point"
                        : "Important variables: " + reduced.important().size()
                                + String.format(Locale.ROOT, " of %,d", result.dimension()));
        Result.DesignPoint point = result.designPoints().get(0);
        TextTable table = new TextTable("lrrlrrl")
                .row("variable", "share", "value", result.units().isEmpty() ? "" : "unit", "u", "alpha");
        double rest = 1;
        for (Map.Entry<String, Double> share : shown) {
            String name = share.getKey();
            rest -= share.getValue();
            table.row(
                    name,
                    NumberText.percent(share.getValue()),
                    NumberText.significant(point.x().getOrDefault(name, Double.NaN), 5),
                    ResultPhrases.unit(result, name),
                    NumberText.fixed(point.u().getOrDefault(name, Double.NaN), 3),
                    NumberText.signed(result.alpha().getOrDefault(name, Double.NaN), 3),
                    "#".repeat((int) Math.round(BAR_COLUMNS * share.getValue())));
        }
        if (shown.size() < result.dimension()
                && shares.values().stream().filter(share -> share > 0).count() > shown.size()) {
            table.row(
                    String.format(Locale.ROOT, "the other %,d", result.dimension() - shown.size()),
                    NumberText.percent(rest));
        }
        table.write(out);
        if (reduced != null && reduced.important().size() < result.dimension()) {
            out.println("Contribution of the "
                    + NumberText.count(result.dimension() - reduced.important().size(), "unimportant variable")
                    + ": beta_unimportant = " + NumberText.fixed(reduced.betaUnimportant(), 4));
        }
    }
}
