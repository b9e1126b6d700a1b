package io.betapoint.report;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Inspection;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.report.markup.Markup;
import io.betapoint.report.markup.Rows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The section that shows a problem as it was understood. Long lists are cut short, and say so. */
final class Inputs {
    private static final int MOST_VARIABLES = 60;
    private static final int MOST_OTHERS = 30;

    private Inputs() {}

    /** Where not all variables fit, the leading ones are among those that do. */
    static Markup of(Subject subject, List<String> leading) {
        Markup section = formulas(subject.problem);
        Inspection inspection = subject.inspection.orElse(null);
        if (inspection == null) {
            return section.add(
                    "p",
                    "The variables cannot be listed, since betapoint check refuses this problem: "
                            + Markup.clip(subject.obstacle, 1000) + ".");
        }
        section.add("h3", Numbers.count(inspection.names().size(), "random variable"));
        List<Inspection.Marginal> shown = Stream.concat(
                        leading.stream().flatMap(name -> subject.marginal(name).stream()),
                        inspection.marginals().stream())
                .distinct()
                .limit(MOST_VARIABLES)
                .sorted(Comparator.comparingInt(Inspection.Marginal::first))
                .toList();
        Rows variables =
                new Rows("lllrrrrl", "variable", "distribution", "unit", "mean", "std", "1%", "99%", "parameters");
        for (Inspection.Marginal marginal : shown) {
            variables.row(
                    Wording.name(inspection.names(), marginal),
                    marginal.distribution(),
                    marginal.unit(),
                    Numbers.significant(marginal.mean(), 6),
                    Numbers.significant(marginal.std(), 6),
                    Numbers.significant(marginal.quantiles().lower(), 4),
                    Numbers.significant(marginal.quantiles().upper(), 4),
                    Wording.parameters(marginal));
        }
        section.add(variables.table())
                .add(omitted(
                        inspection.names().size()
                                - shown.stream()
                                        .mapToInt(Inspection.Marginal::count)
                                        .sum(),
                        "variable"));
        Rows constants = new Rows("lr", "constant", "value");
        inspection.constants().entrySet().stream()
                .limit(MOST_OTHERS)
                .forEach(each -> constants.row(each.getKey(), Numbers.significant(each.getValue(), 10)));
        section.add(constants.table()).add(omitted(inspection.constants().size() - MOST_OTHERS, "constant"));
        Rows pairs = new Rows("lrr", "correlation", "Pearson", "copula");
        inspection.correlations().stream()
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.copula())))
                .limit(MOST_OTHERS)
                .forEach(pair -> pairs.row(
                        pair.first() + ", " + pair.second(),
                        Numbers.significant(pair.pearson(), 4),
                        Numbers.significant(pair.copula(), 4)));
        return section.add(pairs.table())
                .add(omitted(inspection.correlations().size() - MOST_OTHERS, "weaker correlation"));
    }

    private static Markup formulas(Problem problem) {
        List<String> lines = new ArrayList<>();
        problem.model()
                .flatMap(model -> Optional.ofNullable(model.mapping("model").get("provider")))
                .ifPresent(provider -> lines.add("model: " + provider.text("provider")));
        problem.formulas().entrySet().stream()
                .limit(MOST_OTHERS)
                .forEach(part -> lines.add(line(part.getKey(), part.getValue())));
        problem.limitStateFormula().ifPresent(formula -> lines.add(line("g", formula)));
        problem.limitStateFunction().ifPresent(code -> lines.add("g is Java code"));
        Map<String, Spec> modes = problem.system().map(FailureSystem::modes).orElse(Map.of());
        modes.entrySet().stream().limit(MOST_OTHERS).forEach(mode -> lines.add(line(mode.getKey(), mode.getValue())));
        problem.goal().objective().ifPresent(formula -> lines.add(line("objective", formula)));
        return Markup.of("pre", String.join("\n", lines))
                .add(omitted(
                        Math.max(0, problem.formulas().size() - MOST_OTHERS) + Math.max(0, modes.size() - MOST_OTHERS),
                        "formula"))
                .add("p", problem.system().map(Inputs::failure).orElse("Failure is g ≤ 0."));
    }

    private static String line(String name, Spec formula) {
        return Markup.clip(name + " = " + formula.text(name).strip(), 1000);
    }

    private static String failure(FailureSystem system) {
        List<String> names = List.copyOf(system.modes().keySet());
        String sets = system.cutSets().stream()
                .map(set -> set.stream().map(mode -> names.get(mode) + " ≤ 0").collect(Collectors.joining(" and ")))
                .collect(Collectors.joining(", or "));
        return "Failure is " + Markup.clip(sets, 1000) + ".";
    }

    private static Markup omitted(int count, String noun) {
        return count > 0 ? new Markup().aside("Not listed: " + Numbers.count(count, noun) + ".") : new Markup();
    }
}
