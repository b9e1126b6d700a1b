package io.betapoint.commands.text;

import io.betapoint.api.Warning;
import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Optimum;
import io.betapoint.report.Numbers;
import io.betapoint.report.Wording;
import java.io.PrintWriter;
import java.util.List;

/** The results of {@code optimize} and {@code inverse} at a glance. */
public final class DesignText {
    private static final int LEADING = 10;

    private DesignText() {}

    public static void write(Optimum optimum, PrintWriter out) {
        out.println();
        Table design = new Table("lr").row("objective", Numbers.significant(optimum.objective(), 6));
        optimum.design().forEach((name, value) -> design.row(name, Numbers.significant(value, 6)));
        design.write(out);
        out.println();
        Table constraints = new Table("lrrrll").row("limit state", "target", "beta", "pf", "by", "");
        optimum.constraints()
                .forEach((name, each) -> constraints.row(
                        name,
                        Numbers.fixed(each.target(), 3),
                        each.beta().isPresent() ? Numbers.fixed(each.beta().getAsDouble(), 3) : "none",
                        each.pf().isPresent() ? Numbers.probability(each.pf().getAsDouble()) : "none",
                        each.method(),
                        optimum.violated().contains(name) ? "violated" : each.active() ? "active" : ""));
        constraints.write(out);
        if (!optimum.deterministicConstraints().isEmpty()) {
            out.println();
            Table others = new Table("lrl").row("constraint", "to spare", "");
            optimum.deterministicConstraints()
                    .forEach((name, value) -> others.row(
                            name,
                            Numbers.significant(value, 4),
                            optimum.violated().contains(name) ? "violated" : ""));
            others.write(out);
        }
        out.println();
        String meaning = switch (optimum.status()) {
            case VERIFIED -> "sampling on the real model confirms every target";
            case APPROXIMATE -> "sampling on the real model has not confirmed every target";
            case INCONCLUSIVE -> "this is only the best design reached";
        };
        new Table("ll")
                .row("status", optimum.status() + ": " + meaning)
                .row("strategy", optimum.strategy() + ", with " + optimum.method() + " in the loop")
                .row("calls", Wording.calls(optimum.calls(), optimum.reusedCalls(), optimum.gradientCalls()))
                .write(out);
        remarks(optimum.warnings(), optimum.notes(), out);
    }

    public static void write(String title, Levels levels, PrintWriter out) {
        out.println(title);
        levels.levels().forEach((name, level) -> {
            out.println();
            out.println("  " + name + " = " + Numbers.significant(level.value(), 6) + " at beta = "
                    + Numbers.fixed(levels.beta(), 3));
            out.println();
            Table point = new Table("lrr").row("variable", "x", "u");
            Wording.largest(level.u(), LEADING)
                    .forEach(each -> point.row(
                            each.getKey(),
                            Numbers.significant(level.x().getOrDefault(each.getKey(), Double.NaN), 5),
                            Numbers.fixed(each.getValue(), 3)));
            point.write(out);
        });
        out.println();
        new Table("ll")
                .row("status", levels.status().toString())
                .row("calls", Wording.calls(levels.calls(), 0, levels.gradientCalls()))
                .write(out);
        remarks(levels.warnings(), List.of(), out);
    }

    private static void remarks(List<Warning> warnings, List<String> notes, PrintWriter out) {
        if (!warnings.isEmpty() || !notes.isEmpty()) {
            out.println();
        }
        warnings.forEach(warning -> out.println("Warning (" + warning.code() + "): " + warning.message() + "."));
        notes.forEach(note -> out.println("Note: " + note + "."));
    }
}
