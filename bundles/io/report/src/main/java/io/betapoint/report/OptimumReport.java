package io.betapoint.report;

import io.betapoint.api.DesignVariable;
import io.betapoint.api.Inspection;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.design.Optimum;
import io.betapoint.report.chart.Axis;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.Symbol;
import io.betapoint.report.chart.Tables;
import io.betapoint.report.chart.Xy;
import io.betapoint.report.markup.Markup;
import io.betapoint.report.markup.Rows;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of an optimization. */
public final class OptimumReport {
    private static final int MOST_ROWS = 60;
    private static final int MOST_STEPS = 400;
    private static final int MOST_LINES = 6;

    private final Optimum optimum;

    private OptimumReport(Optimum optimum) {
        this.optimum = optimum;
    }

    public static String html(Subject start, Optimum optimum) {
        OptimumReport report = new OptimumReport(optimum);
        Subject subject = start.at(optimum.design());
        Markup tag = Verdict.tag(optimum.status());
        return report.verdict()
                .page("design optimization", subject)
                .section(
                        optimum.status() == Status.INCONCLUSIVE ? "The best design reached" : "The design",
                        report.design(start))
                .section("Constraints", report.constraints())
                .section("Optimization history", tag, report.history())
                .section("Structure", subject.structure(", at this design"))
                .section("Notes", Drivers.notes(optimum.notes()))
                .section("Inputs at this design", Inputs.of(subject, List.of()))
                .section("To repeat this run", Recipe.of(subject, optimum.services().stream()))
                .html();
    }

    private Verdict verdict() {
        String meaning = switch (optimum.status()) {
            case VERIFIED ->
                "Sampling on the real model confirms every target, within its error. The optimum is local.";
            case APPROXIMATE ->
                "Sampling on the real model has not confirmed every target, so a true pf may be above its target."
                        + " The optimum is local.";
            case INCONCLUSIVE -> "Do not rely on this design: it is only the best that was reached.";
        };
        Verdict verdict = new Verdict(optimum.status(), meaning)
                .figure(
                        "Objective",
                        Double.isFinite(optimum.objective())
                                ? Verdict.marked(optimum.status(), Numbers.significant(optimum.objective(), 6))
                                : "none");
        optimum.constraints().entrySet().stream()
                .filter(each -> each.getValue().beta().isPresent())
                .min(Comparator.comparingDouble(each ->
                        each.getValue().beta().orElseThrow() - each.getValue().target()))
                .ifPresent(tightest -> {
                    Optimum.Constraint constraint = tightest.getValue();
                    verdict.figure(
                                    "β of " + Markup.clip(tightest.getKey(), 40) + ", the tightest, for a target of "
                                            + Numbers.significant(constraint.target(), 4),
                                    beta(constraint))
                            .figure(
                                    "95% interval of its pf",
                                    constraint.interval().map(Wording::interval).orElse("none: error unknown"));
                });
        if (!optimum.violated().isEmpty()) {
            verdict.fault("the design violates " + Markup.clip(String.join(", ", optimum.violated()), 80));
        }
        return verdict.remark("By " + optimum.strategy() + " with " + optimum.method() + " in the loop, in "
                        + Wording.calls(optimum.calls(), optimum.reusedCalls(), optimum.gradientCalls()) + ".")
                .warnings(optimum.warnings());
    }

    /** A constraint has no status of its own, and so takes that of the whole. */
    private String beta(Optimum.Constraint constraint) {
        return constraint.beta().isPresent()
                ? Verdict.marked(
                        optimum.status(), Numbers.fixed(constraint.beta().getAsDouble(), 3))
                : "none";
    }

    private Markup design(Subject start) {
        Rows rows = new Rows("lrrrr", "variable", "value", "start", "lower", "upper");
        List<DesignVariable> variables = start.problem.goal().variables();
        Map<String, Double> constants =
                start.inspection.map(Inspection::constants).orElse(Map.of());
        // All of them, since the design is the answer.
        for (DesignVariable variable : variables) {
            rows.row(
                    variable.name(),
                    Markup.of(
                            "strong",
                            Numbers.significant(optimum.design().getOrDefault(variable.name(), Double.NaN), 6)),
                    Numbers.significant(constants.getOrDefault(variable.name(), Double.NaN), 6),
                    bound(variable.lower()),
                    bound(variable.upper()));
        }
        return rows.table();
    }

    private static String bound(Spec bound) {
        return bound.isNumber()
                ? Numbers.significant(bound.number("a bound"), 6)
                : Markup.clip(bound.text("a bound"), 24);
    }

    private Markup constraints() {
        Rows limits = new Rows("lrrrnll", "limit state", "target β", "β", "pf", "95% interval", "by", "");
        violatedFirst(optimum.constraints()).forEach(each -> {
            Optimum.Constraint constraint = each.getValue();
            limits.row(
                    each.getKey(),
                    Numbers.fixed(constraint.target(), 3),
                    beta(constraint),
                    constraint.pf().isPresent()
                            ? Verdict.marked(
                                    optimum.status(),
                                    Numbers.probability(constraint.pf().getAsDouble()))
                            : "none",
                    constraint.interval().map(Wording::interval).orElse(""),
                    constraint.method(),
                    state(each.getKey(), constraint.active()));
        });
        Rows others = new Rows("lrl", "deterministic constraint", "to spare", "");
        violatedFirst(optimum.deterministicConstraints())
                .forEach(each -> others.row(
                        each.getKey(), Numbers.significant(each.getValue(), 4), state(each.getKey(), false)));
        boolean cut = Math.max(
                        optimum.constraints().size(),
                        optimum.deterministicConstraints().size())
                > MOST_ROWS;
        return limits.table()
                .add(others.table())
                .aside("An active limit state holds the design back."
                        + (cut ? " Each table shows " + MOST_ROWS + " at most, the violated ones first." : ""));
    }

    private <T> Stream<Map.Entry<String, T>> violatedFirst(Map<String, T> constraints) {
        return constraints.entrySet().stream()
                .sorted(Comparator.comparing(each -> !optimum.violated().contains(each.getKey())))
                .limit(MOST_ROWS);
    }

    private Object state(String name, boolean active) {
        return optimum.violated().contains(name) ? Verdict.tag("violated", "violated") : active ? "active" : "";
    }

    private Markup history() {
        if (optimum.history().isEmpty()) {
            return new Markup();
        }
        Markup pair = steps(Plot.HALF, "objective", List.of(series(Optimum.Step::objective)), List.of(""))
                .figure("The objective in each iteration", "The objective.")
                .add(steps(Plot.HALF, "margin", List.of(series(Optimum.Step::margin)), List.of(""))
                        .level(0, "")
                        .figure(
                                "The least margin in each iteration",
                                "The least constraint of its cycle, roughly in units of β. Below zero it is"
                                        + " violated."));
        Map<String, Double> ranges = new LinkedHashMap<>();
        for (String name : optimum.design().keySet()) {
            DoubleSummaryStatistics values = optimum.history().stream()
                    .mapToDouble(step -> step.design().getOrDefault(name, Double.NaN))
                    .summaryStatistics();
            ranges.put(name, Math.max(Math.abs(values.getMin()), Math.abs(values.getMax())));
        }
        List<String> names = ranges.keySet().stream().limit(MOST_LINES).toList();
        DoubleSummaryStatistics sizes = names.stream()
                .mapToDouble(name -> ranges.getOrDefault(name, 0.0))
                .summaryStatistics();
        boolean scaled = sizes.getMax() > 20 * sizes.getMin();
        List<List<Xy>> lines = names.stream()
                .map(name -> series(step ->
                        step.design().getOrDefault(name, Double.NaN) / (scaled ? ranges.getOrDefault(name, 1.0) : 1)))
                .toList();
        return Markup.of("div", pair, "class", "pair")
                .add(steps(Plot.WIDE, scaled ? "share of its largest value" : "value", lines, names)
                        .figure(
                                "The design in each iteration",
                                (names.size() < ranges.size()
                                                ? "The first " + MOST_LINES + " design variables"
                                                : "The design")
                                        + ", through "
                                        + Numbers.count(
                                                optimum.history().stream()
                                                        .mapToInt(Optimum.Step::cycle)
                                                        .distinct()
                                                        .count(),
                                                "cycle")
                                        + "."));
    }

    private List<Xy> series(ToDoubleFunction<Optimum.Step> value) {
        List<Optimum.Step> history = optimum.history();
        return Tables.evenly(
                IntStream.range(0, history.size())
                        .mapToObj(k -> new Xy(k + 1, value.applyAsDouble(history.get(k))))
                        .toList(),
                MOST_STEPS);
    }

    private Plot steps(int width, String title, List<List<Xy>> lines, List<String> names) {
        DoubleStream values = lines.stream().flatMap(List::stream).mapToDouble(Xy::y);
        Plot plot = new Plot(
                width,
                160,
                Axis.counting("iteration", 1, optimum.history().size()),
                Axis.linear(title, title.equals("margin") ? DoubleStream.concat(DoubleStream.of(0), values) : values));
        for (int k = 0; k < lines.size(); k++) {
            plot.line("line s" + k, lines.get(k), Markup.clip(names.get(k), 40));
        }
        return lines.size() == 1 && optimum.history().size() <= 50
                ? plot.marks("solid", Symbol.RING, lines.get(0), "")
                : plot;
    }
}
