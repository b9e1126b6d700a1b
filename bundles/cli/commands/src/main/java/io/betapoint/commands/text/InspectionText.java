package io.betapoint.commands.text;

import io.betapoint.api.Inspection;
import io.betapoint.api.Label;
import io.betapoint.report.NumberText;
import io.betapoint.report.ResultPhrases;
import java.io.PrintWriter;
import java.util.Map;

/** Prints the result of {@code check}: the variables, constants and correlations that a problem resolves to. */
public final class InspectionText {
    private InspectionText() {}

    public static void write(String title, Inspection problem, PrintWriter out) {
        out.println(title + ": valid, with " + NumberText.count(problem.dimension(), "random variable"));
        out.println();
        TextTable variables = new TextTable("lllrrrrll")
                .row("variable", "distribution", "unit", "mean", "std", "1%", "99%", "parameters");
        for (Inspection.Marginal marginal : problem.marginals()) {
            variables.row(
                    ResultPhrases.name(problem.names(), marginal),
                    marginal.distribution(),
                    marginal.unit(),
                    number(marginal.mean()),
                    number(marginal.std()),
                    number(marginal.quantiles().lower()),
                    number(marginal.quantiles().upper()),
                    ResultPhrases.parameters(marginal),
                    label(problem, problem.names().get(marginal.first())).description());
        }
        variables.write(out);
        if (!problem.constants().isEmpty()) {
            out.println();
            boolean hasUnits = problem.constants().keySet().stream()
                    .anyMatch(name -> !label(problem, name).unit().isEmpty());
            TextTable constants = new TextTable("lrll").row("constant", "value", hasUnits ? "unit" : "");
            problem.constants()
                    .forEach((name, value) -> constants.row(
                            name,
                            NumberText.significant(value, 10),
                            label(problem, name).unit(),
                            label(problem, name).description()));
            constants.write(out);
        }
        if (!problem.correlations().isEmpty()) {
            out.println();
            TextTable pairs = new TextTable("lrr").row("correlation", "Pearson", "copula");
            for (Inspection.Pair pair : problem.correlations()) {
                pairs.row(pair.first() + ", " + pair.second(), number(pair.pearson()), number(pair.copula()));
            }
            pairs.write(out);
        }
        if (!problem.copulas().isEmpty()) {
            out.println();
            TextTable copulas = new TextTable("lll").row("copula", "variables", "parameters");
            for (Inspection.Dependence copula : problem.copulas()) {
                copulas.row(copula.family(), String.join(", ", copula.variables()), ResultPhrases.parameters(copula));
            }
            copulas.write(out);
        }
        RemarksText.write(problem.warnings(), problem.notes(), out);
    }

    /** An element of an array or a list has the label of the whole, unless it has its own. */
    private static Label label(Inspection problem, String name) {
        Map<String, Label> labels = problem.labels();
        return labels.getOrDefault(name, labels.getOrDefault(name.replaceFirst("\\[.*", ""), Label.NONE));
    }

    private static String number(double value) {
        return NumberText.significant(value, 6);
    }
}
