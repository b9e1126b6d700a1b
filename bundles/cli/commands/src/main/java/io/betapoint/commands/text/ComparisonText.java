package io.betapoint.commands.text;

import io.betapoint.report.Comparison;
import io.betapoint.report.LifePhrases;
import io.betapoint.report.NumberText;
import io.betapoint.report.TargetPhrases;
import java.io.PrintWriter;
import java.util.function.DoubleFunction;

/** Prints the result of {@code compare} as a table with a row for each method. */
public final class ComparisonText {
    private ComparisonText() {}

    public static void write(String title, Comparison comparison, PrintWriter out) {
        out.println(title);
        out.println();
        boolean usedGradients = comparison.rows().stream()
                .flatMap(row -> row.result().stream())
                .anyMatch(result -> result.gradientCalls() > 0);
        boolean hasTarget = comparison.rows().stream()
                .flatMap(row -> row.result().stream())
                .anyMatch(result -> !result.targets().isEmpty());
        TextTable table = new TextTable("lrrlrrrrl")
                .row(
                        "method",
                        "pf",
                        "beta",
                        hasTarget ? "target" : "",
                        "error",
                        "calls",
                        "per variable",
                        usedGradients ? "gradients" : "",
                        "status");
        for (Comparison.Row row : comparison.rows()) {
            table.row(
                    row.label(),
                    cell(row.pf(), NumberText::probability, "-"),
                    cell(row.beta(), beta -> NumberText.fixed(beta, 3), "-"),
                    row.result().map(TargetPhrases::word).orElse(""),
                    cell(comparison.error(row), NumberText::percent, "-"),
                    row.result().map(result -> NumberText.whole(result.calls())).orElse("-"),
                    cell(row.callsPerVariable(), calls -> NumberText.fixed(calls, 2), "-"),
                    usedGradients
                            ? row.result()
                                    .map(result -> Long.toString(result.gradientCalls()))
                                    .orElse("-")
                            : "",
                    row.status() + (row.remark().isEmpty() ? "" : ", see below"));
        }
        table.write(out);
        out.println();
        out.println(
                Double.isNaN(comparison.reference())
                        ? "No figure is verified, so there are no errors; give --reference, or add a sampling method."
                        : "Errors are against pf = " + NumberText.probability(comparison.reference()) + " ("
                                + comparison.referenceSource() + ").");
        LifePhrases.meaning(comparison.rows().stream()
                        .flatMap(row -> row.result().stream())
                        .toList())
                .ifPresent(out::println);
        if (usedGradients) {
            out.println("Exact gradients save calls; give --black-box for the counts of a model that has none.");
        }
        comparison.rows().stream()
                .filter(row -> !row.remark().isEmpty())
                .forEach(row -> out.println(row.label() + ": " + row.remark() + "."));
    }

    private static String cell(double value, DoubleFunction<String> format, String missing) {
        return Double.isFinite(value) ? format.apply(value) : missing;
    }
}
