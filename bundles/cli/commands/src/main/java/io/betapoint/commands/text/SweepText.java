package io.betapoint.commands.text;

import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.report.LifePhrases;
import io.betapoint.report.NumberText;
import io.betapoint.report.ResultPhrases;
import io.betapoint.report.SweepResults;
import io.betapoint.report.TargetPhrases;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Prints a sweep as a table of pf against the swept constant. */
public final class SweepText {
    private SweepText() {}

    public static void write(String title, SweepResults curve, PrintWriter out) {
        List<Result> results = curve.results();
        out.println(title + ": " + results.get(0).method() + " over " + curve.constant());
        out.println();
        String target = results.get(0).targets().isEmpty() ? "" : "target";
        String prior = results.stream().anyMatch(result -> result.updating().isPresent()) ? "prior pf" : "";
        String life = LifePhrases.serviceLifeHeading(results.stream());
        TextTable table = new TextTable("rrrlrrrll")
                .row(curve.constant(), "pf", "beta", "95% interval", prior, life, "calls", "status", target);
        for (int k = 0; k < results.size(); k++) {
            Result result = results.get(k);
            table.row(
                    value(curve, k),
                    result.pf().isPresent() ? NumberText.probability(result.pf().getAsDouble()) : "none",
                    result.beta().isPresent() ? NumberText.fixed(result.beta().getAsDouble(), 3) : "",
                    result.interval().map(ResultPhrases::interval).orElse(""),
                    LifePhrases.priorPf(result),
                    LifePhrases.serviceLife(result).orElse(""),
                    NumberText.whole(result.calls()),
                    result.status().toString(),
                    TargetPhrases.word(result));
        }
        table.write(out);

        List<String> remarks = new ArrayList<>();
        LifePhrases.meaning(results).ifPresent(remarks::add);
        Map<Warning, Set<String>> valuesByWarning = new LinkedHashMap<>();
        for (int k = 0; k < results.size(); k++) {
            for (Warning warning : results.get(k).warnings()) {
                valuesByWarning
                        .computeIfAbsent(warning, first -> new LinkedHashSet<>())
                        .add(value(curve, k));
            }
        }
        valuesByWarning.forEach((warning, values) -> remarks.add("Warning at " + curve.constant() + " = "
                + String.join(", ", values) + " (" + warning.code() + "): " + warning.message() + "."));
        // Print only the notes that all values share, to keep the output short. The JSON has all notes.
        results.get(0).notes().stream()
                .filter(note ->
                        results.stream().allMatch(result -> result.notes().contains(note)))
                .forEach(note -> remarks.add("Note: " + note + "."));
        remarks.addAll(TargetPhrases.referencePeriods(results.get(0).targets()));
        if (!remarks.isEmpty()) {
            out.println();
        }
        remarks.forEach(remark -> out.println(RemarksText.printable(remark)));
    }

    private static String value(SweepResults curve, int k) {
        return NumberText.significant(curve.values().get(k), 10);
    }
}
