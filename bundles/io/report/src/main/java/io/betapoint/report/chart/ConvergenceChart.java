package io.betapoint.report.chart;

import io.betapoint.api.DataTable;
import io.betapoint.api.Result;
import io.betapoint.report.markup.Markup;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plots how a method converged: its running estimate of pf, the error of its basis, or else the iterations of its
 * search.
 */
public final class ConvergenceChart {
    /**
     * An early estimate that differs from the last by more than this factor does not widen the axis, which keeps the
     * range under two decades, where the final approach can be seen.
     */
    private static final double MAX_ESTIMATE_RATIO = 8;

    /** More points than this would lie less than a pixel apart. */
    private static final int MAX_PLOTTED_ITERATIONS = 500;

    /** With more iterations their markers would touch, so only the line is drawn. */
    private static final int MAX_MARKED_ITERATIONS = 50;

    private ConvergenceChart() {}

    /** Returns the plots, or nothing for a method that recorded no progress. */
    public static Markup of(Result result) {
        Markup figures = sampling(
                result,
                Plot.FULL_WIDTH,
                "The estimate as the method went on; the last is the figure above, with any final correction.");
        PlotData.named(result.tables(), "convergence")
                .filter(table -> table.columns().contains("global_error")
                        && !table.rows().isEmpty())
                .ifPresent(table -> figures.add(basis(table)));
        return figures.isEmpty() && result.history().size() > 1 ? search(result) : figures;
    }

    /** Plots the running estimate of pf in its interval, or nothing if the trace has fewer than two estimates. */
    public static Markup sampling(Result result, int width, String caption) {
        DataTable table = PlotData.named(result.trace(), "convergence").orElse(null);
        if (table == null || table.rows().size() < 2) {
            return new Markup();
        }
        List<PlotPoint> estimates = PlotData.points(table, 0, 1);
        List<PlotPoint> lower = PlotData.points(table, 0, 2).stream()
                .filter(PlotPoint::isFinite)
                .toList();
        List<PlotPoint> upper = PlotData.points(table, 0, 3).stream()
                .filter(PlotPoint::isFinite)
                .toList();
        PlotPoint last = estimates.get(estimates.size() - 1);
        DoubleStream near = Stream.of(estimates, lower, upper)
                .flatMap(List::stream)
                .filter(point -> last.y() == 0
                        || point.x() == last.x()
                        || (point.y() > last.y() / MAX_ESTIMATE_RATIO && point.y() < last.y() * MAX_ESTIMATE_RATIO))
                .mapToDouble(PlotPoint::y);
        String style = result.status().toString();
        return new Plot(
                        width,
                        width == Plot.FULL_WIDTH ? 230 : 150,
                        Axis.logarithmic(
                                table.columns().get(0), estimates.stream().mapToDouble(PlotPoint::x)),
                        Axis.logarithmic("pf", near))
                .band(style, lower, upper, width == Plot.FULL_WIDTH ? "95% interval" : "")
                .line("line " + style, estimates, width == Plot.FULL_WIDTH ? "estimate" : "")
                .errorBars(
                        style,
                        result.interval().stream()
                                .map(ends -> List.of(
                                        new PlotPoint(last.x(), ends.lower()), new PlotPoint(last.x(), ends.upper())))
                                .toList())
                .estimates(result.status(), List.of(last), width == Plot.FULL_WIDTH)
                .figure(
                        "Convergence of pf",
                        caption
                                + (last.y() == 0 ? " No failure was seen, so there is only a bound." : "")
                                + (lower.isEmpty()
                                        ? " It has no interval, and a steady figure can still be wrong."
                                        : ""));
    }

    private static Markup basis(DataTable table) {
        List<PlotPoint> errors = PlotData.points(table, 0, table.columns().indexOf("global_error"));
        return new Plot(
                        Plot.FULL_WIDTH,
                        170,
                        Axis.counting("terms of the basis", 1, errors.size()),
                        Axis.logarithmic("global error", errors.stream().mapToDouble(PlotPoint::y)))
                .line("line", errors, "")
                .marks("solid", PlotMarker.RING, errors, "")
                .figure(
                        "Convergence of the basis",
                        "The method's own measure of error as its basis grew. It is not the error of pf.");
    }

    private static Markup search(Result result) {
        List<PlotPoint> betas = IntStream.range(0, result.history().size())
                .mapToObj(k -> new PlotPoint(k, result.history().get(k).beta()))
                .toList();
        List<PlotPoint> values = IntStream.range(0, betas.size())
                .mapToObj(k -> new PlotPoint(k, result.history().get(k).g()))
                .toList();
        Markup both = iterationPlot(betas, "distance from the origin")
                .figure("Distance in each iteration", "The search for the design point.")
                .add(iterationPlot(values, "g")
                        .horizontalLine(0, "")
                        .figure("The limit state in each iteration", "It has arrived where g is zero."));
        return Markup.of("div", both, "class", "pair")
                .footnote("A search that converges says nothing of the error of pf.");
    }

    private static Plot iterationPlot(List<PlotPoint> points, String title) {
        List<PlotPoint> thinned = PlotData.thinEvenly(points, MAX_PLOTTED_ITERATIONS);
        return new Plot(
                        Plot.HALF_WIDTH,
                        150,
                        Axis.counting("iteration", 0, points.size() - 1),
                        Axis.linear(
                                title,
                                DoubleStream.concat(
                                        DoubleStream.of(0), points.stream().mapToDouble(PlotPoint::y))))
                .line("line", thinned, "")
                .marks("solid", PlotMarker.RING, thinned.size() > MAX_MARKED_ITERATIONS ? List.of() : thinned, "");
    }
}
