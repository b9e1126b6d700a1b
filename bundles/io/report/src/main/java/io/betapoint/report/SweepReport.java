package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import io.betapoint.api.Warning;
import io.betapoint.report.chart.Axis;
import io.betapoint.report.chart.FailureMapDrawing;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.PlotData;
import io.betapoint.report.chart.PlotPoint;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a sweep. Its status is the worst of its results, and its details are those of the middle value. */
public final class SweepReport {
    /** Keeps the table to about one printed page. The flag {@code --csv} writes all rows. */
    private static final int MAX_ROWS = 60;

    /** At this count the markers are under three pixels apart, so more would only enlarge the file. */
    private static final int MAX_MARKERS = 300;

    private final SweepResults curve;
    private final List<Result> results;
    private final String constant;

    /** The digits to which the constant is shown: 6 if they tell all values apart, and otherwise 15. */
    private final int digits;

    private SweepReport(SweepResults curve) {
        this.curve = curve;
        results = curve.results();
        constant = Markup.clip(curve.constant(), 60);
        digits = curve.values().stream()
                                .map(value -> NumberText.significant(value, 6))
                                .distinct()
                                .count()
                        == curve.values().size()
                ? 6
                : 15;
    }

    /** Returns the page. The last argument says why the sweep stopped early, and is empty if it did not. */
    public static String html(ReportedRun run, SweepResults curve, String stopReason) {
        return new SweepReport(curve).html(run, stopReason);
    }

    private String html(ReportedRun whole, String stopReason) {
        int middle = (results.size() - 1) / 2;
        Result typical = results.get(middle);
        ReportedRun run =
                whole.withConstants(Map.of(curve.constant(), curve.values().get(middle)));
        String at = " at " + constant + " = " + value(middle);
        Status worst = stopReason.isEmpty()
                ? results.stream()
                        .map(Result::status)
                        .max(Comparator.naturalOrder())
                        .orElseThrow()
                : Status.INCONCLUSIVE;
        return verdict(worst, stopReason)
                .page("probability of failure over " + constant, run)
                .section("The pf curve", VerdictBox.tag(worst), plot().add(table()))
                .section("Inputs" + at, InputsSection.of(run, ResultSections.mostImportant(typical)))
                .section("Structure", StructureSections.structure(run, " and" + at, List.of()))
                .section("Importance and design point" + at, ResultSections.importance(run, typical))
                .section("Partial factors" + at, FactorSections.partialFactors(typical))
                .section("Failure map" + at, VerdictBox.tag(typical), FailureMapDrawing.of(typical))
                .section("How it was computed", method())
                .section("Notes" + at, ResultSections.notes(typical.notes()))
                .section(
                        "To repeat this run",
                        ReproductionSection.of(run, results.stream().flatMap(result -> result.services().stream())))
                .html();
    }

    private VerdictBox verdict(Status worst, String stopReason) {
        String meaning = switch (worst) {
            case VERIFIED ->
                "Each figure was sampled on the real model. That checks the curve for the inputs below, and not"
                        + " those inputs themselves.";
            case APPROXIMATE ->
                "The figures marked ≈ have not been checked by sampling the real model, so they may be far off.";
            case INCONCLUSIVE ->
                "Do not rely on this curve as a whole: some values have no answer. A figure in brackets is only"
                        + " where its analysis stood at the end.";
        };
        VerdictBox verdict = new VerdictBox(worst, meaning);
        IntStream.of(0, results.size() - 1)
                .distinct()
                .forEach(k -> verdict.figure(
                        "pf at " + constant + " = " + value(k) + ", "
                                + results.get(k)
                                        .interval()
                                        .map(ends -> "95% interval " + ResultPhrases.interval(ends))
                                        .orElse("error unknown"),
                        VerdictBox.pf(results.get(k))));
        String counts = results.stream()
                .collect(Collectors.groupingBy(Result::status, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(each -> NumberText.whole(each.getValue()) + " " + each.getKey())
                .collect(Collectors.joining(", "));
        verdict.remark("Of " + NumberText.count(curve.values().size(), "value") + ": " + counts
                + (stopReason.isEmpty()
                        ? ""
                        : ", and " + NumberText.whole(curve.values().size() - results.size()) + " without a result")
                + ".");
        LifePhrases.meaning(results).ifPresent(verdict::remark);
        judge(verdict);
        if (!stopReason.isEmpty()) {
            verdict.fault("the sweep lacks some values").warnings(List.of(new Warning("unfinished", stopReason)));
        }
        IntStream.range(0, results.size())
                .forEach(k -> verdict.warnings(results.get(k).warnings().stream()
                        .map(warning -> new Warning(
                                warning.code(), "at " + constant + " = " + value(k) + ", " + warning.message()))
                        .toList()));
        return verdict;
    }

    /** Heads the box with the number of values that meet their targets, if the problem has any. */
    private void judge(VerdictBox box) {
        List<TargetCheck> checks = results.get(0).targets();
        if (checks.isEmpty()) {
            return;
        }
        List<Result> met = withVerdict(true);
        int missed = withVerdict(false).size();
        int count = curve.values().size();
        boolean checked =
                Stream.concat(met.stream(), withVerdict(false).stream()).allMatch(TargetPhrases::isChecked);
        String targets = checks.size() == 1 ? "the target" : "all targets";
        box.verdict(
                met.size() == count ? Safety.MET : missed == count ? Safety.MISSED : Safety.UNDECIDED,
                (checked ? "meets " : "appears to meet ") + targets + " at "
                        + (met.isEmpty() ? "none" : NumberText.whole(met.size())) + " of "
                        + NumberText.count(count, "value"),
                checked);
        commonTarget().ifPresent(only -> box.remark("The target β is " + TargetPhrases.target(only) + "."));
        if (met.size() + missed < count) {
            box.remark("It is undecided at " + NumberText.count(count - met.size() - missed, "value") + ".");
        }
        TargetPhrases.referencePeriods(checks).forEach(box::remark);
    }

    private List<Result> withVerdict(boolean met) {
        return results.stream()
                .filter(result -> result.meetsTarget().equals(Optional.of(met)))
                .toList();
    }

    /** The target of the curve, if that is the problem's only one and does not change along it. */
    private Optional<TargetCheck> commonTarget() {
        return results.get(0).targets().stream()
                .findFirst()
                .filter(first -> results.stream()
                        .allMatch(result -> result.targets().size() == 1
                                && result.targets().get(0).target() == first.target()));
    }

    private Markup method() {
        return Markup.of(
                "p",
                "By " + ResultPhrases.route(results.get(0)) + ", in "
                        + ResultPhrases.calls(
                                results.stream().mapToLong(Result::calls).sum(),
                                results.stream().mapToLong(Result::reusedCalls).sum(),
                                results.stream()
                                        .mapToLong(Result::gradientCalls)
                                        .sum(),
                                results.stream().mapToLong(Result::rounds).sum())
                        + ".");
    }

    private Markup plot() {
        List<Integer> shown = selectIndices(MAX_MARKERS);
        List<Result> marked = shown.stream().map(results::get).toList();
        Plot plot = new Plot(
                Plot.FULL_WIDTH,
                300,
                Axis.linear(constant, curve.values().stream().mapToDouble(value -> value)),
                Axis.logarithmic(
                        "pf",
                        DoubleStream.concat(
                                EstimatePlot.range(results.stream()),
                                commonTarget().stream().mapToDouble(TargetCheck::targetPf))));
        commonTarget().ifPresent(only -> plot.horizontalLine(only.targetPf(), "target"));
        plot.line(
                "trend",
                IntStream.range(0, results.size())
                        .mapToObj(k -> new PlotPoint(
                                curve.values().get(k),
                                results.get(k).status() == Status.INCONCLUSIVE
                                        ? Double.NaN
                                        : results.get(k).pf().orElse(Double.NaN)))
                        .toList(),
                "");
        return EstimatePlot.draw(
                        plot, marked, (k, pf) -> new PlotPoint(curve.values().get(shown.get(k)), pf))
                .figure(
                        "The probability of failure over the constant",
                        EstimatePlot.caption(results)
                                + (results.stream()
                                                .anyMatch(result ->
                                                        result.interval().isPresent())
                                        ? "All values share one seed, so a smooth curve is no sign of a small error."
                                        : ""));
    }

    private Markup table() {
        HtmlTable rows = new HtmlTable(
                "rrnrrrlrl",
                constant,
                "pf",
                "95% interval",
                "β",
                "prior pf",
                "service life",
                "target",
                "calls",
                "status");
        List<Integer> shown = selectIndices(MAX_ROWS);
        for (int k : shown) {
            Result result = results.get(k);
            rows.row(
                    value(k),
                    VerdictBox.pf(result),
                    VerdictBox.interval(result),
                    VerdictBox.beta(result),
                    VerdictBox.priorPf(result),
                    VerdictBox.serviceLife(result),
                    VerdictBox.verdictTag(result),
                    NumberText.whole(result.calls()),
                    VerdictBox.tag(result));
        }
        return shown.size() < results.size()
                ? rows.table()
                        .footnote(shown.size() + " of " + NumberText.count(results.size(), "value")
                                + "; --csv writes them all.")
                : rows.table();
    }

    /**
     * Selects evenly spaced results, and adds up to a third as many inconclusive ones, so that thinning does not hide
     * them.
     */
    private List<Integer> selectIndices(int limit) {
        List<Integer> all = IntStream.range(0, results.size()).boxed().toList();
        List<Integer> inconclusive = all.stream()
                .filter(k -> results.get(k).status() == Status.INCONCLUSIVE)
                .toList();
        return Stream.concat(
                        PlotData.thinEvenly(all, limit).stream(), PlotData.thinEvenly(inconclusive, limit / 3).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private String value(int k) {
        return NumberText.significant(curve.values().get(k), digits);
    }
}
