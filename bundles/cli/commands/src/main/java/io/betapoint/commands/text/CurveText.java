package io.betapoint.commands.text;

import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.report.Curve;
import io.betapoint.report.Numbers;
import io.betapoint.report.Wording;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A sweep as a table of pf against its constant. */
public final class CurveText {
    private CurveText() {}

    public static void write(String title, Curve curve, PrintWriter out) {
        List<Result> results = curve.results();
        out.println(title + ": " + results.get(0).method() + " over " + curve.constant());
        out.println();
        Table table = new Table("rrrlrl").row(curve.constant(), "pf", "beta", "95% interval", "calls", "status");
        for (int k = 0; k < results.size(); k++) {
            Result result = results.get(k);
            table.row(
                    value(curve, k),
                    result.pf().isPresent() ? Numbers.probability(result.pf().getAsDouble()) : "none",
                    result.beta().isPresent() ? Numbers.fixed(result.beta().getAsDouble(), 3) : "",
                    result.interval().map(Wording::interval).orElse(""),
                    Numbers.whole(result.calls()),
                    result.status().toString());
        }
        table.write(out);

        List<String> remarks = new ArrayList<>();
        for (int k = 0; k < results.size(); k++) {
            for (Warning warning : results.get(k).warnings()) {
                remarks.add("Warning at " + curve.constant() + " = " + value(curve, k) + " (" + warning.code() + "): "
                        + warning.message() + ".");
            }
        }
        // The notes of single values would bury the curve; the JSON has them.
        results.get(0).notes().stream()
                .filter(note ->
                        results.stream().allMatch(result -> result.notes().contains(note)))
                .forEach(note -> remarks.add("Note: " + note + "."));
        if (!remarks.isEmpty()) {
            out.println();
        }
        remarks.forEach(out::println);
    }

    private static String value(Curve curve, int k) {
        return Numbers.significant(curve.values().get(k), 10);
    }
}
