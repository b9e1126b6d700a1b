package io.betapoint.report;

import io.betapoint.api.DesignVariable;
import io.betapoint.api.Inspection;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.design.Optimum;
import io.betapoint.report.chart.Axis;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.PlotData;
import io.betapoint.report.chart.PlotMarker;
import io.betapoint.report.chart.PlotPoint;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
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
    /** Keeps each table of constraints to about one printed page. */
    private static final int MAX_ROWS = 60;

    /** About one point for each pixel of a plot of half the page's width. */
    private static final int MAX_PLOTTED_ITERATIONS = 400;

    /** The number of line styles that the style sheet defines, {@code s0} to {@code s5}. */
    private static final int MAX_PLOTTED_VARIABLES = 6;

    /**
     * Variables that differ more in size are each plotted relative to their largest value. Otherwise the smallest would
     * use under 5% of the axis.
     */
    private static final double MAX_SCALE_RATIO = 20;

    private final Optimum optimum;

    private OptimumReport(Optimum optimum) {
        this.optimum = optimum;
    }

    public static String html(ReportedRun start, Optimum optimum) {
        OptimumReport report = new OptimumReport(optimum);
        ReportedRun run = start.withConstants(optimum.design());
        Markup tag = VerdictBox.tag(optimum.status());
        return report.verdict()
                .page("design optimization", run)
                .section(
                        optimum.status() == Status.INCONCLUSIVE ? "The best design reached" : "The design",
                        report.design(start))
                .section("Constraints", report.constraints())
                .section("Inputs at this design", InputsSection.of(run, List.of()))
                .section("Structure", StructureSections.structure(run, ", at this design", List.of()))
                .section("How it was computed", report.method().add(ResultSections.notes(optimum.notes())))
                .section("Optimization history", tag, report.history())
                .section("To repeat this run", ReproductionSection.of(run, optimum.services().stream()))
                .html();
    }

    private VerdictBox verdict() {
        String meaning = switch (optimum.status()) {
            case VERIFIED ->
                "Sampling on the real model confirms every target, within its error. The optimum is local.";
            case APPROXIMATE ->
                "Sampling on the real model has not confirmed every target, so a true pf may be above its target."
                        + " The optimum is local.";
            case INCONCLUSIVE -> "Do not rely on this design: it is only the best that was reached.";
        };
        VerdictBox verdict = new VerdictBox(optimum.status(), meaning)
                .figure(
                        "Objective",
                        Double.isFinite(optimum.objective())
                                ? VerdictBox.markByStatus(
                                        optimum.status(), NumberText.significant(optimum.objective(), 6))
                                : "none");
        OptimumPhrases.constraints(optimum).entrySet().stream()
                .filter(each -> each.getValue().beta().isPresent())
                .min(Comparator.comparingDouble(each ->
                        each.getValue().beta().orElseThrow() - each.getValue().target()))
                .ifPresent(tightest -> {
                    Optimum.Constraint constraint = tightest.getValue();
                    verdict.figure(
                                    "β of " + Markup.clip(tightest.getKey(), 40)
                                            + (Double.isNaN(constraint.target())
                                                    ? ""
                                                    : ", the tightest, for a target of "
                                                            + NumberText.significant(constraint.target(), 4)),
                                    beta(constraint))
                            .figure(
                                    "95% interval of its pf",
                                    constraint
                                            .interval()
                                            .map(ResultPhrases::interval)
                                            .orElse("none: error unknown"));
                });
        judge(verdict);
        return verdict.warnings(optimum.warnings());
    }

    private void judge(VerdictBox box) {
        long targets = OptimumPhrases.constraints(optimum).values().stream()
                .filter(constraint -> !Double.isNaN(constraint.target()))
                .count();
        boolean checked = optimum.status() == Status.VERIFIED;
        String them = targets == 1 ? "the target" : "all targets";
        if (!optimum.violated().isEmpty()) {
            box.verdict(
                    Safety.MISSED,
                    "the design violates " + Markup.clip(String.join(", ", optimum.violated()), 80),
                    checked);
        } else if (targets > 0 && (checked || optimum.warnings().isEmpty())) {
            box.verdict(Safety.MET, (checked ? "meets " : "appears to meet ") + them, checked);
        } else if (targets > 0) {
            box.verdict(Safety.UNDECIDED, "not shown to meet " + them, false);
        }
    }

    private Markup method() {
        return Markup.of(
                "p",
                "By the strategy " + optimum.strategy() + ", with " + optimum.method() + " in the loop, in "
                        + ResultPhrases.calls(
                                optimum.calls(), optimum.reusedCalls(), optimum.gradientCalls(), optimum.rounds())
                        + ".");
    }

    /**
     * Formats a constraint's beta, marked with the status of the whole optimum, since a constraint has none of its own.
     */
    private String beta(Optimum.Constraint constraint) {
        return constraint.beta().isPresent()
                ? VerdictBox.markByStatus(optimum.status(), OptimumPhrases.beta(constraint))
                : "none";
    }

    private Markup design(ReportedRun start) {
        HtmlTable rows = new HtmlTable("lrlrrrl", "variable", "value", "unit", "start", "lower", "upper", "values");
        List<DesignVariable> variables = start.problem.goal().variables();
        Map<String, Double> constants =
                start.inspection.map(Inspection::constants).orElse(Map.of());
        // List every design variable, however many there are, because the design is the result.
        for (DesignVariable variable : variables) {
            rows.row(
                    variable.name(),
                    Markup.of(
                            "strong",
                            NumberText.significant(optimum.design().getOrDefault(variable.name(), Double.NaN), 6)),
                    variable.unit(),
                    NumberText.significant(constants.getOrDefault(variable.name(), Double.NaN), 6),
                    bound(variable.lower()),
                    bound(variable.upper()),
                    variable.isInteger()
                            ? "whole numbers"
                            : variable.values().isEmpty()
                                    ? "any"
                                    : "a catalogue of " + variable.values().size());
        }
        return rows.table();
    }

    private static String bound(Spec bound) {
        return bound.isNumber()
                ? NumberText.significant(bound.number("a bound"), 6)
                : Markup.clip(bound.text("a bound"), 24);
    }

    private Markup constraints() {
        HtmlTable limits = new HtmlTable("lrrrnll", "limit state", "target β", "β", "pf", "95% interval", "by", "");
        violatedFirst(OptimumPhrases.constraints(optimum)).forEach(each -> {
            Optimum.Constraint constraint = each.getValue();
            limits.row(
                    each.getKey(),
                    OptimumPhrases.target(constraint),
                    beta(constraint),
                    constraint.pf().isPresent()
                            ? VerdictBox.markByStatus(optimum.status(), OptimumPhrases.pf(constraint))
                            : "none",
                    constraint.interval().map(ResultPhrases::interval).orElse(""),
                    constraint.method(),
                    state(each.getKey(), constraint.active()));
        });
        HtmlTable others = new HtmlTable("lrl", "deterministic constraint", "to spare", "");
        violatedFirst(optimum.deterministicConstraints())
                .forEach(each -> others.row(
                        each.getKey(), NumberText.significant(each.getValue(), 4), state(each.getKey(), false)));
        boolean cut = Math.max(
                        optimum.constraints().size(),
                        optimum.deterministicConstraints().size())
                > MAX_ROWS;
        return limits.table()
                .add(others.table())
                .footnote("An active limit state holds the design back."
                        + (cut ? " Each table shows " + MAX_ROWS + " at most, the violated ones first." : ""));
    }

    private <T> Stream<Map.Entry<String, T>> violatedFirst(Map<String, T> constraints) {
        return constraints.entrySet().stream()
                .sorted(Comparator.comparing(each -> !optimum.violated().contains(each.getKey())))
                .limit(MAX_ROWS);
    }

    private Object state(String name, boolean active) {
        return optimum.violated().contains(name)
                ? VerdictBox.tag(Safety.MISSED.style, "violated")
                : active ? "active" : "";
    }

    private Markup history() {
        if (optimum.history().isEmpty()) {
            return new Markup();
        }
        Markup pair = iterationPlot(Plot.HALF_WIDTH, "objective", List.of(series(Optimum.Step::objective)), List.of(""))
                .figure("The objective in each iteration", "The objective.")
                .add(iterationPlot(Plot.HALF_WIDTH, "margin", List.of(series(Optimum.Step::margin)), List.of(""))
                        .horizontalLine(0, "")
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
        List<String> names =
                ranges.keySet().stream().limit(MAX_PLOTTED_VARIABLES).toList();
        DoubleSummaryStatistics sizes = names.stream()
                .mapToDouble(name -> ranges.getOrDefault(name, 0.0))
                .summaryStatistics();
        boolean scaled = sizes.getMax() > MAX_SCALE_RATIO * sizes.getMin();
        List<List<PlotPoint>> lines = names.stream()
                .map(name -> series(step ->
                        step.design().getOrDefault(name, Double.NaN) / (scaled ? ranges.getOrDefault(name, 1.0) : 1)))
                .toList();
        return Markup.of("div", pair, "class", "pair")
                .add(iterationPlot(Plot.FULL_WIDTH, scaled ? "share of its largest value" : "value", lines, names)
                        .figure(
                                "The design in each iteration",
                                (names.size() < ranges.size()
                                                ? "The first " + MAX_PLOTTED_VARIABLES + " design variables"
                                                : "The design")
                                        + ", through "
                                        + NumberText.count(
                                                optimum.history().stream()
                                                        .mapToInt(Optimum.Step::cycle)
                                                        .distinct()
                                                        .count(),
                                                "cycle")
                                        + "."));
    }

    private List<PlotPoint> series(ToDoubleFunction<Optimum.Step> value) {
        List<Optimum.Step> history = optimum.history();
        return PlotData.thinEvenly(
                IntStream.range(0, history.size())
                        .mapToObj(k -> new PlotPoint(k + 1, value.applyAsDouble(history.get(k))))
                        .toList(),
                MAX_PLOTTED_ITERATIONS);
    }

    private Plot iterationPlot(int width, String title, List<List<PlotPoint>> lines, List<String> names) {
        DoubleStream values = lines.stream().flatMap(List::stream).mapToDouble(PlotPoint::y);
        Plot plot = new Plot(
                width,
                160,
                Axis.counting("iteration", 1, optimum.history().size()),
                Axis.linear(title, title.equals("margin") ? DoubleStream.concat(DoubleStream.of(0), values) : values));
        for (int k = 0; k < lines.size(); k++) {
            plot.line("line s" + k, lines.get(k), Markup.clip(names.get(k), 40));
        }
        return lines.size() == 1 && optimum.history().size() <= 50
                ? plot.marks("solid", PlotMarker.RING, lines.get(0), "")
                : plot;
    }
}
