package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.report.chart.Axis;
import io.betapoint.report.chart.MapDrawing;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.Tables;
import io.betapoint.report.chart.Xy;
import io.betapoint.report.markup.Markup;
import io.betapoint.report.markup.Rows;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a sweep. It is as good as its worst value. */
public final class SweepReport {
    private static final int MOST_ROWS = 60;
    private static final int MOST_MARKS = 300;

    private final Curve curve;
    private final List<Result> results;
    private final String constant;
    private final int digits;

    private SweepReport(Curve curve) {
        this.curve = curve;
        results = curve.results();
        constant = Markup.clip(curve.constant(), 60);
        digits = curve.values().stream()
                                .map(value -> Numbers.significant(value, 6))
                                .distinct()
                                .count()
                        == curve.values().size()
                ? 6
                : 15;
    }

    /** Takes the reason why a sweep stopped short, or an empty one. */
    public static String html(Subject subject, Curve curve, String stop) {
        return new SweepReport(curve).html(subject, stop);
    }

    private String html(Subject whole, String stop) {
        int middle = (results.size() - 1) / 2;
        Result typical = results.get(middle);
        Subject subject = whole.at(Map.of(curve.constant(), curve.values().get(middle)));
        String at = " at " + constant + " = " + value(middle);
        Status worst = stop.isEmpty()
                ? results.stream()
                        .map(Result::status)
                        .max(Comparator.naturalOrder())
                        .orElseThrow()
                : Status.INCONCLUSIVE;
        return verdict(worst, stop)
                .page("probability of failure over " + constant, subject)
                .section("The pf curve", Verdict.tag(worst), plot().add(table()))
                .section("Importance and design point" + at, Drivers.importance(subject, typical))
                .section("Structure", subject.structure(" and" + at))
                .section(
                        "Failure map" + at,
                        Verdict.tag(typical),
                        typical.field().map(MapDrawing::of).orElseGet(Markup::new))
                .section("Notes" + at, Drivers.notes(typical.notes()))
                .section("Inputs" + at, Inputs.of(subject, Drivers.leading(typical)))
                .section(
                        "To repeat this run",
                        Recipe.of(subject, results.stream().flatMap(result -> result.services().stream())))
                .html();
    }

    private Verdict verdict(Status worst, String stop) {
        String meaning = switch (worst) {
            case VERIFIED ->
                "Each figure was sampled on the real model. That checks the curve for the inputs below; it does not"
                        + " say that the design is safe enough.";
            case APPROXIMATE ->
                "The figures marked ≈ have not been checked by sampling the real model, so they may be far off.";
            case INCONCLUSIVE ->
                "Do not rely on this curve as a whole: some values have no answer. A figure in brackets is only"
                        + " where its analysis stood at the end.";
        };
        Verdict verdict = new Verdict(worst, meaning);
        IntStream.of(0, results.size() - 1)
                .distinct()
                .forEach(k -> verdict.figure(
                        "pf at " + constant + " = " + value(k) + ", "
                                + results.get(k)
                                        .interval()
                                        .map(ends -> "95% interval " + Wording.interval(ends))
                                        .orElse("error unknown"),
                        Verdict.pf(results.get(k))));
        String counts = results.stream()
                .collect(Collectors.groupingBy(Result::status, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(each -> Numbers.whole(each.getValue()) + " " + each.getKey())
                .collect(Collectors.joining(", "));
        verdict.remark("Of " + Numbers.count(curve.values().size(), "value") + ": " + counts
                + (stop.isEmpty()
                        ? ""
                        : ", and " + Numbers.whole(curve.values().size() - results.size()) + " not reached")
                + ". By " + Wording.route(results.get(0)) + ", in "
                + Wording.calls(
                        results.stream().mapToLong(Result::calls).sum(),
                        results.stream().mapToLong(Result::reusedCalls).sum(),
                        results.stream().mapToLong(Result::gradientCalls).sum())
                + ".");
        if (!stop.isEmpty()) {
            verdict.fault("the sweep stopped short").warnings(List.of(new Warning("unfinished", stop)));
        }
        IntStream.range(0, results.size())
                .forEach(k -> verdict.warnings(results.get(k).warnings().stream()
                        .map(warning -> new Warning(
                                warning.code(), "at " + constant + " = " + value(k) + ", " + warning.message()))
                        .toList()));
        return verdict;
    }

    private Markup plot() {
        List<Integer> shown = some(MOST_MARKS);
        List<Result> marked = shown.stream().map(results::get).toList();
        Plot plot = new Plot(
                Plot.WIDE,
                300,
                Axis.linear(constant, curve.values().stream().mapToDouble(value -> value)),
                Axis.logarithmic("pf", Figures.range(results.stream())));
        plot.line(
                "trend",
                IntStream.range(0, results.size())
                        .mapToObj(k -> new Xy(
                                curve.values().get(k),
                                results.get(k).status() == Status.INCONCLUSIVE
                                        ? Double.NaN
                                        : results.get(k).pf().orElse(Double.NaN)))
                        .toList(),
                "");
        return Figures.draw(plot, marked, (k, pf) -> new Xy(curve.values().get(shown.get(k)), pf))
                .figure(
                        "The probability of failure over the constant",
                        Figures.caption(results)
                                + (results.stream()
                                                .anyMatch(result ->
                                                        result.interval().isPresent())
                                        ? "All values share one seed, so a smooth curve is no sign of a small error."
                                        : ""));
    }

    private Markup table() {
        Rows rows = new Rows("rrnrrl", constant, "pf", "95% interval", "β", "calls", "status");
        List<Integer> shown = some(MOST_ROWS);
        for (int k : shown) {
            Result result = results.get(k);
            rows.row(
                    value(k),
                    Verdict.pf(result),
                    Verdict.interval(result),
                    Verdict.beta(result),
                    Numbers.whole(result.calls()),
                    Verdict.tag(result));
        }
        return shown.size() < results.size()
                ? rows.table()
                        .aside(shown.size() + " of " + Numbers.count(results.size(), "value")
                                + "; --csv writes them all.")
                : rows.table();
    }

    /** Evenly spaced values, and as many of the inconclusive ones, which thinning must not hide. */
    private List<Integer> some(int most) {
        List<Integer> all = IntStream.range(0, results.size()).boxed().toList();
        List<Integer> doubtful = all.stream()
                .filter(k -> results.get(k).status() == Status.INCONCLUSIVE)
                .toList();
        return Stream.concat(Tables.evenly(all, most).stream(), Tables.evenly(doubtful, most / 3).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private String value(int k) {
        return Numbers.significant(curve.values().get(k), digits);
    }
}
