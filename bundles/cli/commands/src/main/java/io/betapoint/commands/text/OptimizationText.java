package io.betapoint.commands.text;

import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Optimum;
import io.betapoint.report.NumberText;
import io.betapoint.report.OptimumPhrases;
import io.betapoint.report.ResultPhrases;
import java.io.PrintWriter;
import java.util.List;

/** Prints the results of {@code optimize} and {@code inverse}. */
public final class OptimizationText {
    /** The variables shown for each point of {@code inverse}, few enough that several points fit on a screen. */
    private static final int MAX_VARIABLES = 10;

    private OptimizationText() {}

    public static void write(Optimum optimum, PrintWriter out) {
        out.println();
        TextTable design = new TextTable("lrl").row("objective", NumberText.significant(optimum.objective(), 6), "");
        optimum.design()
                .forEach((name, value) -> design.row(
                        name, NumberText.significant(value, 6), optimum.units().getOrDefault(name, "")));
        design.write(out);
        out.println();
        TextTable constraints = new TextTable("lrrrll").row("limit state", "target", "beta", "pf", "by", "");
        OptimumPhrases.constraints(optimum)
                .forEach((name, each) -> constraints.row(
                        name,
                        OptimumPhrases.target(each),
                        OptimumPhrases.beta(each),
                        OptimumPhrases.pf(each),
                        each.method(),
                        optimum.violated().contains(name) ? "violated" : each.active() ? "active" : ""));
        constraints.write(out);
        if (!optimum.deterministicConstraints().isEmpty()) {
            out.println();
            TextTable others = new TextTable("lrl").row("constraint", "to spare", "");
            optimum.deterministicConstraints()
                    .forEach((name, value) -> others.row(
                            name,
                            NumberText.significant(value, 4),
                            optimum.violated().contains(name) ? "violated" : ""));
            others.write(out);
        }
        out.println();
        String meaning = switch (optimum.status()) {
            case VERIFIED -> "sampling on the real model confirms every target";
            case APPROXIMATE -> "sampling on the real model has not confirmed every target";
            case INCONCLUSIVE -> "this is only the best design reached";
        };
        new TextTable("ll")
                .row("status", optimum.status() + ": " + meaning)
                .row("strategy", optimum.strategy() + ", with " + optimum.method() + " in the loop")
                .row(
                        "calls",
                        ResultPhrases.calls(
                                optimum.calls(), optimum.reusedCalls(), optimum.gradientCalls(), optimum.rounds()))
                .write(out);
        RemarksText.write(optimum.warnings(), optimum.notes(), out);
    }

    public static void write(String title, Levels levels, PrintWriter out) {
        out.println(title);
        levels.levels().forEach((name, level) -> {
            out.println();
            out.println("  " + name + " = " + NumberText.significant(level.value(), 6) + " at beta = "
                    + NumberText.fixed(levels.beta(), 3));
            out.println();
            TextTable point = new TextTable("lrr").row("variable", "x", "u");
            ResultPhrases.largest(level.u(), MAX_VARIABLES)
                    .forEach(each -> point.row(
                            each.getKey(),
                            NumberText.significant(level.x().getOrDefault(each.getKey(), Double.NaN), 5),
                            NumberText.fixed(each.getValue(), 3)));
            point.write(out);
        });
        out.println();
        new TextTable("ll")
                .row("status", levels.status().toString())
                .row("calls", ResultPhrases.calls(levels.calls(), 0, levels.gradientCalls()))
                .write(out);
        RemarksText.write(levels.warnings(), List.of(), out);
    }
}
