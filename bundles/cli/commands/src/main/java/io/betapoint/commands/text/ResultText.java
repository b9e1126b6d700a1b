package io.betapoint.commands.text;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.report.Numbers;
import io.betapoint.report.Wording;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A result at a glance: the figure and how far to trust it, and then what drives it. */
public final class ResultText {
    /** The variables listed where no reduction has picked them, and the most where one has. */
    private static final int LEADING = 10;

    private static final int MOST = 25;
    private static final int BAR = 30;

    private ResultText() {}

    public static void write(String title, Result result, PrintWriter out) {
        out.println(title);
        out.println();
        figure(result, out);
        out.println();
        summary(result).write(out);
        if (!result.warnings().isEmpty() || !result.notes().isEmpty()) {
            out.println();
        }
        result.warnings()
                .forEach(warning -> out.println("Warning (" + warning.code() + "): " + warning.message() + "."));
        result.notes().forEach(note -> out.println("Note: " + note + "."));
        if (!result.designPoints().isEmpty()) {
            out.println();
            importance(result, out);
        }
        DetailsText.write(result, out);
    }

    private static void figure(Result result, PrintWriter out) {
        Interval interval = result.interval().orElse(null);
        if (result.pf().isEmpty()) {
            out.println("  No figure for pf.");
        } else if (interval != null && result.pf().getAsDouble() == 0) {
            out.println("  pf < " + Numbers.probability(interval.upper()) + "  (the upper end of the 95% interval)");
        } else {
            String spread = interval == null
                    ? ""
                    : "  (95% interval " + Wording.interval(interval) + ", cov "
                            + Numbers.percent(result.cov().orElse(Double.NaN)) + ")";
            out.println("  pf = " + Numbers.probability(result.pf().getAsDouble()) + spread);
        }
        result.beta().ifPresent(beta -> out.println("  beta = " + Numbers.fixed(beta, 3)));
    }

    private static Table summary(Result result) {
        String meaning = switch (result.status()) {
            case VERIFIED -> "sampled on the real model";
            case APPROXIMATE -> "not checked by sampling the real model";
            case INCONCLUSIVE -> "do not rely on this result";
        };
        Table table = new Table("ll")
                .row("status", result.status() + ": " + meaning)
                .row("method", Wording.route(result))
                .row(
                        "calls",
                        Wording.calls(result.calls(), result.reusedCalls(), result.gradientCalls()) + ", for "
                                + Numbers.count(result.dimension(), "variable"));
        if (!result.alternatives().isEmpty()) {
            table.row("compare", Wording.alternatives(result));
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
                .limit(reduced == null ? LEADING : MOST)
                .toList();
        out.println(
                reduced == null
                        ? "At the " + (result.designPoints().size() > 1 ? "nearest " : "") + "design point"
                        : "Important variables: " + reduced.important().size()
                                + String.format(Locale.ROOT, " of %,d", result.dimension()));
        Result.DesignPoint point = result.designPoints().get(0);
        Table table = new Table("lrrlrl")
                .row("variable", "share", "value", result.units().isEmpty() ? "" : "unit", "u");
        double rest = 1;
        for (Map.Entry<String, Double> share : shown) {
            String name = share.getKey();
            rest -= share.getValue();
            table.row(
                    name,
                    Numbers.percent(share.getValue()),
                    Numbers.significant(point.x().getOrDefault(name, Double.NaN), 5),
                    Wording.unit(result, name),
                    Numbers.fixed(point.u().getOrDefault(name, Double.NaN), 3),
                    "#".repeat((int) Math.round(BAR * share.getValue())));
        }
        if (shown.size() < result.dimension()
                && shares.values().stream().filter(share -> share > 0).count() > shown.size()) {
            table.row(
                    String.format(Locale.ROOT, "the other %,d", result.dimension() - shown.size()),
                    Numbers.percent(rest));
        }
        table.write(out);
        if (reduced != null && reduced.important().size() < result.dimension()) {
            out.println("Contribution of the "
                    + Numbers.count(result.dimension() - reduced.important().size(), "unimportant variable")
                    + ": beta_unimportant = " + Numbers.fixed(reduced.betaUnimportant(), 4));
        }
    }
}
