package io.betapoint.commands.text;

import io.betapoint.api.Inspection;
import io.betapoint.report.NumberText;
import io.betapoint.report.ResultPhrases;
import java.io.PrintWriter;

/** Prints the result of {@code check}: the variables, constants and correlations that a problem resolves to. */
public final class InspectionText {
    private InspectionText() {}

    public static void write(String title, Inspection problem, PrintWriter out) {
        out.println(title + ": valid, with " + NumberText.count(problem.names().size(), "random variable"));
        out.println();
        TextTable variables = new TextTable("lllrrrrl")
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
                    ResultPhrases.parameters(marginal));
        }
        variables.write(out);
        if (!problem.constants().isEmpty()) {
            out.println();
            TextTable constants = new TextTable("lr").row("constant", "value");
            problem.constants().forEach((name, value) -> constants.row(name, NumberText.significant(value, 10)));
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
        if (!problem.notes().isEmpty()) {
            out.println();
        }
        problem.notes().forEach(note -> out.println("Note: " + note + "."));
    }

    private static String number(double value) {
        return NumberText.significant(value, 6);
    }
}
