package io.betapoint.report;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Inspection;
import io.betapoint.api.Label;
import io.betapoint.api.ModelTable;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The section that lists a problem's formulas, variables, constants and correlations. It says so when it shortens a
 * list.
 */
final class InputsSection {
    /** Keeps the table of variables to about one printed page. */
    private static final int MAX_VARIABLES = 60;

    /** Keeps each list of formulas, constants or correlations to about half a page. */
    private static final int MAX_OTHER_ROWS = 30;

    private InputsSection() {}

    /** Returns the section. If not all variables fit, those named in {@code leading} are listed in preference. */
    static Markup of(ReportedRun run, List<String> leading) {
        Markup section = formulas(run.problem);
        Inspection inspection = run.inspection.orElse(null);
        if (inspection == null) {
            return section.add(
                    "p",
                    "The variables cannot be listed, since betapoint check refuses this problem: "
                            + Markup.clip(run.inspectionError, 1000) + ".");
        }
        section.add(variables(run, inspection, leading)).add(constants(inspection));
        HtmlTable copulas = new HtmlTable("lll", "copula", "variables", "parameters");
        inspection.copulas().stream()
                .limit(MAX_OTHER_ROWS)
                .forEach(copula -> copulas.row(
                        copula.family(), String.join(", ", copula.variables()), ResultPhrases.parameters(copula)));
        section.add(copulas.table()).add(omitted(inspection.copulas().size() - MAX_OTHER_ROWS, "copula"));
        HtmlTable pairs = new HtmlTable("lrr", "correlation", "Pearson", "copula");
        inspection.correlations().stream()
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.copula())))
                .limit(MAX_OTHER_ROWS)
                .forEach(pair -> pairs.row(
                        pair.first() + ", " + pair.second(),
                        NumberText.significant(pair.pearson(), 4),
                        NumberText.significant(pair.copula(), 4)));
        return section.add(pairs.table())
                .add(omitted(inspection.correlations().size() - MAX_OTHER_ROWS, "weaker correlation"))
                .add(LifeInputs.of(run.problem));
    }

    /** Lists the variables. Those that a model has added, as for a random field, appear in that model's own table. */
    private static Markup variables(ReportedRun run, Inspection inspection, List<String> leading) {
        Names names = inspection.names();
        List<ModelTable> described = inspection.tables().stream()
                .filter(table -> !table.variables().isEmpty())
                .toList();
        Predicate<Inspection.Marginal> declared = marginal -> described.stream()
                .noneMatch(table -> table.variables()
                        .containsKey(names.symbolAt(marginal.first()).name()));
        List<Inspection.Marginal> shown = Stream.concat(
                        leading.stream().flatMap(name -> run.marginal(name).stream()), inspection.marginals().stream())
                .filter(declared)
                .distinct()
                .limit(MAX_VARIABLES)
                .sorted(Comparator.comparingInt(Inspection.Marginal::first))
                .toList();
        HtmlTable rows = new HtmlTable(
                "lllrrrrll",
                "variable",
                "distribution",
                "unit",
                "mean",
                "std",
                "1%",
                "99%",
                "parameters",
                "description");
        for (Inspection.Marginal marginal : shown) {
            rows.row(
                    ResultPhrases.name(names, marginal),
                    marginal.distribution(),
                    marginal.unit(),
                    NumberText.significant(marginal.mean(), 6),
                    NumberText.significant(marginal.std(), 6),
                    NumberText.significant(marginal.quantiles().lower(), 4),
                    NumberText.significant(marginal.quantiles().upper(), 4),
                    ResultPhrases.parameters(marginal),
                    label(inspection, names.get(marginal.first()))
                            .map(Label::description)
                            .orElse(""));
        }
        int count = inspection.marginals().stream()
                .filter(declared)
                .mapToInt(Inspection.Marginal::count)
                .sum();
        Markup section = count == 0 ? new Markup() : Markup.of("h3", NumberText.count(count, "random variable"));
        section.add(rows.table())
                .add(omitted(
                        count
                                - shown.stream()
                                        .mapToInt(Inspection.Marginal::count)
                                        .sum(),
                        "variable"));
        described.forEach(table -> section.add(StructureSections.table(table)));
        return section;
    }

    private static Markup constants(Inspection inspection) {
        HtmlTable rows = new HtmlTable("lrll", "constant", "value", "unit", "description");
        inspection.constants().entrySet().stream()
                .limit(MAX_OTHER_ROWS)
                .forEach(each -> rows.row(
                        each.getKey(),
                        NumberText.significant(each.getValue(), 10),
                        label(inspection, each.getKey()).map(Label::unit).orElse(""),
                        label(inspection, each.getKey()).map(Label::description).orElse("")));
        return rows.table().add(omitted(inspection.constants().size() - MAX_OTHER_ROWS, "constant"));
    }

    /** The label of a name, or else that of its array. */
    private static Optional<Label> label(Inspection inspection, String name) {
        return Optional.ofNullable(inspection.labels().get(name))
                .or(() -> Optional.ofNullable(inspection.labels().get(name.replaceFirst("\\[.*", ""))));
    }

    private static Markup formulas(Problem problem) {
        List<String> lines = new ArrayList<>();
        problem.model()
                .flatMap(model -> Optional.ofNullable(model.mapping("model").get("provider")))
                .ifPresent(provider -> lines.add("model: " + provider.text("provider")));
        problem.formulas().entrySet().stream()
                .limit(MAX_OTHER_ROWS)
                .forEach(part -> lines.add(line(part.getKey(), part.getValue())));
        problem.limitStateFormula().ifPresent(formula -> lines.add(line("g", formula)));
        problem.limitStateFunction().ifPresent(code -> lines.add("g is Java code"));
        Map<String, Spec> modes = problem.system().map(FailureSystem::modes).orElse(Map.of());
        modes.entrySet().stream()
                .limit(MAX_OTHER_ROWS)
                .forEach(mode -> lines.add(line(mode.getKey(), mode.getValue())));
        problem.goal().objective().ifPresent(formula -> lines.add(line("objective", formula)));
        return Markup.of("pre", String.join("\n", lines))
                .add(omitted(
                        Math.max(0, problem.formulas().size() - MAX_OTHER_ROWS)
                                + Math.max(0, modes.size() - MAX_OTHER_ROWS),
                        "formula"))
                .add("p", problem.system().map(InputsSection::failureCondition).orElse("Failure is g ≤ 0."));
    }

    private static String line(String name, Spec formula) {
        return Markup.clip(name + " = " + formula.text(name).strip(), 1000);
    }

    private static String failureCondition(FailureSystem system) {
        List<String> names = List.copyOf(system.modes().keySet());
        String sets = system.cutSets().stream()
                .map(set -> set.stream().map(mode -> names.get(mode) + " ≤ 0").collect(Collectors.joining(" and ")))
                .collect(Collectors.joining(", or "));
        return "Failure is " + Markup.clip(sets, 1000) + ".";
    }

    private static Markup omitted(int count, String noun) {
        return count > 0 ? new Markup().footnote("Not listed: " + NumberText.count(count, noun) + ".") : new Markup();
    }
}
