package io.betapoint.commands.text;

import io.betapoint.api.Inspection;
import io.betapoint.report.Numbers;
import io.betapoint.report.Wording;
import java.io.PrintWriter;

/** A problem's variables as they were understood. */
public final class InspectionText {
    private InspectionText() {}

    public static void write(String title, Inspection problem, PrintWriter out) {
        out.println(title + ": valid, with " + Numbers.count(problem.names().size(), "random variable"));
        out.println();
        Table variables =
                new Table("lllrrrrl").row("variable", "distribution", "unit", "mean", "std", "1%", "99%", "parameters");
        for (Inspection.Marginal marginal : problem.marginals()) {
            variables.row(
                    Wording.name(problem.names(), marginal),
                    marginal.distribution(),
                    marginal.unit(),
                    number(marginal.mean()),
                    number(marginal.std()),
                    number(marginal.quantiles().lower()),
                    number(marginal.quantiles().upper()),
                    Wording.parameters(marginal));
        }
        variables.write(out);
        if (!problem.constants().isEmpty()) {
            out.println();
            Table constants = new Table("lr").row("constant", "value");
            problem.constants().forEach((name, value) -> constants.row(name, Numbers.significant(value, 10)));
            constants.write(out);
        }
        if (!problem.correlations().isEmpty()) {
            out.println();
            Table pairs = new Table("lrr").row("correlation", "Pearson", "copula");
            for (Inspection.Pair pair : problem.correlations()) {
                pairs.row(pair.first() + ", " + pair.second(), number(pair.pearson()), number(pair.copula()));
            }
            pairs.write(out);
        }
        if (!problem.notes().isEmpty()) {
            out.println();
        }
        problem.notes().forEach(note -> out.println("Note: " + note + "."));
    }

    private static String number(double value) {
        return Numbers.significant(value, 6);
    }
}
