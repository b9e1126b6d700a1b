package io.betapoint.report;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.report.chart.Axis;
import io.betapoint.report.chart.ConvergenceChart;
import io.betapoint.report.chart.FailureMapDrawing;
import io.betapoint.report.chart.LimitStateChart;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.PlotPoint;
import io.betapoint.report.markup.HtmlPage;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The page of several methods on one problem. Its verdict is that of the most precise checked figure. */
public final class ComparisonReport {

    /** Leaves room for several warnings, but not for the whole log that a failed program may have printed. */
    private static final int MAX_REMARK_LENGTH = 1500;

    private final Comparison comparison;
    private final List<Comparison.Row> answered;
    private final Optional<Comparison.Row> best;

    private ComparisonReport(Comparison comparison) {
        this.comparison = comparison;
        answered = comparison.rows().stream()
                .filter(row -> row.result().isPresent())
                .toList();
        best = Comparison.mostPrecise(answered);
    }

    public static String html(ReportedRun run, Comparison comparison) {
        return new ComparisonReport(comparison).html(run);
    }

    private static Result result(Comparison.Row row) {
        return row.result().orElseThrow();
    }

    private String html(ReportedRun run) {
        List<Comparison.Row> bestFirst = Stream.concat(best.stream(), answered.stream())
                .filter(row -> result(row).status() != Status.INCONCLUSIVE)
                .toList();
        Optional<Comparison.Row> withImportance = bestFirst.stream()
                .filter(row -> !result(row).importance().isEmpty())
                .findFirst();
        HtmlPage page = verdict()
                .page("comparison of methods", run)
                .section("The methods' figures", plot().add(table()))
                .section("Warnings and failures", remarks())
                .section(
                        "Inputs",
                        InputsSection.of(
                                run,
                                withImportance
                                        .map(row -> ResultSections.mostImportant(result(row)))
                                        .orElse(List.of())))
                .section(
                        "Structure",
                        StructureSections.structure(
                                run,
                                "",
                                withImportance
                                        .map(row -> result(row).governing())
                                        .orElse(List.of())));
        withImportance.ifPresent(row -> page.section(
                        "Governing members, by " + row.label(), StructureSections.governing(result(row)))
                .section("Importance and design point, by " + row.label(), ResultSections.importance(run, result(row)))
                .section("Partial factors, by " + row.label(), FactorSections.partialFactors(result(row))));
        answered.stream()
                .filter(row -> result(row).field().isPresent())
                .findFirst()
                .ifPresent(row -> page.section(
                        "Failure map, by " + row.label(),
                        VerdictBox.tag(result(row)),
                        FailureMapDrawing.of(result(row))));
        page.section("Convergence", convergence());
        withImportance
                .or(() -> bestFirst.stream().findFirst())
                .ifPresent(row ->
                        page.section("Limit state and samples, by " + row.label(), LimitStateChart.of(result(row))));
        return page.section(
                        "To repeat this run",
                        ReproductionSection.of(run, answered.stream().flatMap(row -> result(row).services().stream())))
                .html();
    }

    private VerdictBox verdict() {
        List<Result> usable = answered.stream()
                .map(ComparisonReport::result)
                .filter(result -> result.status() != Status.INCONCLUSIVE)
                .toList();
        VerdictBox verdict;
        if (best.isPresent()) {
            Result result = result(best.get());
            verdict = new VerdictBox(
                            Status.VERIFIED,
                            "This is the most precise figure that was sampled on the real model, by "
                                    + best.get().label() + ". Each other method has a status of its own, below.")
                    .figures(result)
                    .targets(result)
                    .warnings(result.warnings())
                    .warnings(disagreement(result));
            if (!result.targets().isEmpty() && !disagreement(result).isEmpty()) {
                verdict.verdict(Safety.UNDECIDED, "no verdict: the checked figures disagree", false);
            }
        } else if (usable.isEmpty()) {
            verdict = new VerdictBox(
                    Status.INCONCLUSIVE, "No method came to an answer. Do not rely on any figure below.");
        } else {
            DoubleSummaryStatistics pf = usable.stream()
                    .flatMapToDouble(result -> result.pf().stream())
                    .summaryStatistics();
            verdict = new VerdictBox(
                            Status.APPROXIMATE,
                            "No figure here was checked by sampling the real model, and approximations that agree"
                                    + " can be wrong together. For a check, add auto to --methods.")
                    .figure("Least pf, unchecked", "≈ " + NumberText.probability(pf.getMin()))
                    .figure("Largest pf, unchecked", "≈ " + NumberText.probability(pf.getMax()))
                    .figure("95% interval", "none: error unknown");
            judgeUnchecked(verdict, usable);
        }
        long remarked = comparison.rows().stream()
                .filter(row -> !row.remark().isEmpty())
                .count();
        return verdict.remark("Of " + NumberText.count(comparison.rows().size(), "method") + ": "
                + comparison.rows().stream()
                        .collect(Collectors.groupingBy(
                                Comparison.Row::status,
                                () -> new TreeMap<>(Comparator.<String>reverseOrder()),
                                Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(each -> each.getValue() + " " + each.getKey())
                        .collect(Collectors.joining(", "))
                + "."
                + (remarked == 0
                        ? ""
                        : " Warnings or failures of " + NumberText.count(remarked, "method")
                                + " are listed below the table."));
    }

    /** Without a checked figure, there is a verdict only if all methods give the same. */
    private static void judgeUnchecked(VerdictBox box, List<Result> results) {
        if (results.get(0).targets().isEmpty()) {
            return;
        }
        box.targets(results.get(0));
        if (results.stream().map(Result::meetsTarget).distinct().count() > 1) {
            box.verdict(Safety.UNDECIDED, "no verdict: the methods disagree", false);
        }
    }

    /** Warns if the interval of another verified method does not overlap that of the reference. */
    private List<Warning> disagreement(Result reference) {
        Interval own = reference.interval().orElseThrow();
        String others = answered.stream()
                .filter(row -> result(row).status() == Status.VERIFIED
                        && result(row)
                                .interval()
                                .filter(ends -> ends.lower() > own.upper() || ends.upper() < own.lower())
                                .isPresent())
                .map(Comparison.Row::label)
                .collect(Collectors.joining(", "));
        return others.isEmpty()
                ? List.of()
                : List.of(new Warning(
                        "disagreement",
                        "this interval does not meet that of " + others
                                + ", also verified; chance seldom does that, so one may have missed a failure region"));
    }

    private Markup plot() {
        List<Result> results = answered.stream().map(ComparisonReport::result).toList();
        if (EstimatePlot.range(results.stream()).noneMatch(pf -> pf > 0)) {
            return new Markup();
        }
        Plot plot = new Plot(
                Plot.FULL_WIDTH,
                12 + 22 * answered.size(),
                Axis.logarithmic(
                        "pf",
                        DoubleStream.concat(
                                DoubleStream.of(comparison.reference()), EstimatePlot.range(results.stream()))),
                Axis.named(answered.stream().map(Comparison.Row::label).toList()));
        plot.verticalLine(comparison.reference(), "reference");
        return EstimatePlot.draw(plot, results, (k, pf) -> new PlotPoint(pf, -k))
                .figure("Each method's probability of failure", EstimatePlot.caption(results));
    }

    private Markup table() {
        HtmlTable rows = new HtmlTable(
                "llrnrlrrr", "method", "status", "pf", "95% interval", "β", "target", "error", "calls", "gradients");
        for (Comparison.Row row : comparison.rows()) {
            row.result()
                    .ifPresentOrElse(
                            result -> rows.row(
                                    row.label(),
                                    VerdictBox.tag(result),
                                    VerdictBox.pf(result),
                                    VerdictBox.interval(result),
                                    VerdictBox.beta(result),
                                    VerdictBox.verdictTag(result),
                                    Double.isFinite(comparison.error(row)) && result.status() != Status.INCONCLUSIVE
                                            ? NumberText.percent(comparison.error(row))
                                            : "",
                                    NumberText.whole(result.calls()),
                                    result.gradientCalls() == 0 ? "" : NumberText.whole(result.gradientCalls())),
                            () -> rows.row(row.label(), VerdictBox.tag("inconclusive", "failed")));
        }
        return rows.table()
                .footnote("≈ marks an unchecked figure, and brackets an unreliable one."
                        + (Double.isNaN(comparison.reference())
                                ? ""
                                : " Errors are against pf = " + NumberText.probability(comparison.reference()) + " ("
                                        + comparison.referenceSource() + ")."));
    }

    private Markup remarks() {
        Markup items = new Markup();
        comparison.rows().stream()
                .filter(row -> !row.remark().isEmpty())
                .forEach(row -> items.add(
                        "li",
                        Markup.of("strong", row.label() + ": ")
                                .text(Markup.clip(row.remark(), MAX_REMARK_LENGTH) + ".")));
        return items.isEmpty() ? items : Markup.of("ul", items, "class", "warnings");
    }

    private Markup convergence() {
        Markup figures = new Markup();
        answered.forEach(row -> figures.add(
                ConvergenceChart.sampling(result(row), Plot.HALF_WIDTH, row.label() + ", " + row.status() + ".")));
        return figures.isEmpty()
                ? figures
                : Markup.of("div", figures, "class", "pair")
                        .footnote("Each estimate as its method went on, in its 95% interval.");
    }
}
