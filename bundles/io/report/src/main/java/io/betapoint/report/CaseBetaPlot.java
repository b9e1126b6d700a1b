package io.betapoint.report;

import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import io.betapoint.api.design.CalibrationResult;
import io.betapoint.report.chart.Axis;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.PlotMarker;
import io.betapoint.report.chart.PlotPoint;
import io.betapoint.report.markup.Markup;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Plots beta over the cases, against the one constant in which they differ, or else in their order. */
final class CaseBetaPlot {
    /** At this count the markers are under three pixels apart, so more would only enlarge the file. */
    private static final int MAX_MARKERS = 300;

    /** About as many short names as fit side by side under the plot. */
    private static final int MAX_LABELS = 20;

    private final List<CaseResult> cases;
    private final Optional<String> constant;

    private CaseBetaPlot(CaseResults results) {
        List<CaseResult> drawn = results.cases().stream()
                .filter(each -> each.result().isPresent())
                .toList();
        List<String> constants = CasePhrases.constants(results);
        constant = constants.stream()
                .filter(name -> constants.size() == 1
                        && drawn.stream()
                                        .map(each -> each.values().get(name))
                                        .filter(Objects::nonNull)
                                        .distinct()
                                        .count()
                                == drawn.size())
                .findFirst();
        cases = CaseTableSection.select(results, MAX_MARKERS).stream()
                .filter(each -> each.result().isPresent())
                .sorted(Comparator.comparingDouble(this::position))
                .toList();
    }

    /** Draws the cases of a run. */
    static Markup of(CaseResults results) {
        return new CaseBetaPlot(results).draw(results, Optional.empty(), CaseBetaPlot::soleTarget);
    }

    /** Draws the cases before and after a calibration. */
    static Markup of(CalibrationResult calibration) {
        return new CaseBetaPlot(calibration.cases())
                .draw(calibration.cases(), Optional.of(calibration.before().cases()), CalibrationResult::target);
    }

    /** The target of the result's own beta. Those of a system's limit states apply to other figures. */
    private static double soleTarget(Result result) {
        return result.targets().stream()
                .filter(check ->
                        check.limitState().isEmpty() || result.targets().size() == 1)
                .mapToDouble(TargetCheck::target)
                .findFirst()
                .orElse(Double.NaN);
    }

    private double position(CaseResult each) {
        return constant.map(each.values()::get).orElse((double) each.declared().number());
    }

    private List<PlotPoint> points(Predicate<CaseResult> shown, ToDoubleFunction<CaseResult> beta) {
        return cases.stream()
                .filter(shown)
                .map(each -> new PlotPoint(position(each), beta.applyAsDouble(each)))
                .toList();
    }

    private Markup draw(CaseResults results, Optional<CaseResults> start, ToDoubleFunction<Result> target) {
        List<PlotPoint> after = points(any -> true, CaseBetaPlot::beta);
        List<PlotPoint> targets =
                points(any -> true, each -> target.applyAsDouble(each.result().orElseThrow()));
        List<PlotPoint> before = start.map(earlier -> points(any -> true, each -> {
                    CaseResult same = earlier.cases().get(each.declared().number() - 1);
                    return same.status() == Status.INCONCLUSIVE ? Double.NaN : beta(same);
                }))
                .orElse(List.of());
        if (after.stream().filter(point -> Double.isFinite(point.y())).count() < (start.isPresent() ? 1 : 2)) {
            return new Markup();
        }
        Plot plot = new Plot(
                Plot.FULL_WIDTH,
                280,
                constant.map(name -> Axis.linear(name, after.stream().mapToDouble(PlotPoint::x)))
                        .orElseGet(() -> caseAxis(results.cases())),
                Axis.linear(
                        "β",
                        Stream.of(after, targets, before).flatMap(List::stream).mapToDouble(PlotPoint::y)));
        if (targets.stream().map(PlotPoint::y).distinct().count() == 1) {
            plot.horizontalLine(targets.get(0).y(), "target");
        } else {
            plot.marks("guide", PlotMarker.LINE, targets, "target");
        }
        if (constant.isPresent()) {
            plot.lines("trend", List.of(before, after), "");
        }
        plot.marks(
                "hollow neutral",
                PlotMarker.SMALL_SQUARE,
                before,
                start.map(earlier -> "before, by " + earlier.method()).orElse(""));
        for (Status status : Status.values()) {
            plot.estimates(
                    status,
                    points(each -> each.status() == status, CaseBetaPlot::beta),
                    start.isPresent() ? "after, " : "");
        }
        long missing = results.cases().size()
                - after.stream().filter(point -> Double.isFinite(point.y())).count();
        return plot.figure(
                "The reliability index of each case",
                missing == 0
                        ? ""
                        : "Not drawn, for want of a β or of room: " + NumberText.count(missing, "case") + ".");
    }

    private static Axis caseAxis(List<CaseResult> all) {
        return all.size() > MAX_LABELS
                ? Axis.counting("case number", 1, all.size())
                : Axis.listing(
                        "case",
                        all.stream().map(each -> each.declared().label()).toList());
    }

    /** A bound's rough figure is not one to compare. */
    private static double beta(CaseResult each) {
        return each.result()
                .filter(result -> result.bound().isEmpty())
                .map(Result::beta)
                .orElse(OptionalDouble.empty())
                .orElse(Double.NaN);
    }
}
