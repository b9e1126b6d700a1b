package io.betapoint.report.chart;

import io.betapoint.api.DataTable;
import io.betapoint.api.Result;
import io.betapoint.report.markup.Markup;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a figure came about, by the best record that its method left. */
public final class ConvergenceChart {
    /** Early estimates may be this many times off the last before they leave the plot. */
    private static final double REACH = 8;

    private ConvergenceChart() {}

    /** Empty for a method that took no steps. */
    public static Markup of(Result result) {
        Markup figures = sampling(
                result,
                Plot.WIDE,
                "The estimate as the method went on; the last is the figure above, with any final correction.");
        Tables.named(result.tables(), "convergence")
                .filter(table -> table.columns().contains("global_error")
                        && !table.rows().isEmpty())
                .ifPresent(table -> figures.add(basis(table)));
        return figures.isEmpty() && result.history().size() > 1 ? search(result) : figures;
    }

    /** Empty unless the method offered estimates on its way. */
    public static Markup sampling(Result result, int width, String caption) {
        DataTable table = Tables.named(result.trace(), "convergence").orElse(null);
        if (table == null || table.rows().size() < 2) {
            return new Markup();
        }
        List<Xy> estimates = Tables.points(table, 0, 1);
        List<Xy> lower =
                Tables.points(table, 0, 2).stream().filter(Xy::isFinite).toList();
        List<Xy> upper =
                Tables.points(table, 0, 3).stream().filter(Xy::isFinite).toList();
        Xy last = estimates.get(estimates.size() - 1);
        DoubleStream near = Stream.of(estimates, lower, upper)
                .flatMap(List::stream)
                .filter(point -> last.y() == 0
                        || point.x() == last.x()
                        || (point.y() > last.y() / REACH && point.y() < last.y() * REACH))
                .mapToDouble(Xy::y);
        String style = result.status().toString();
        return new Plot(
                        width,
                        width == Plot.WIDE ? 230 : 150,
                        Axis.logarithmic(
                                table.columns().get(0), estimates.stream().mapToDouble(Xy::x)),
                        Axis.logarithmic("pf", near))
                .band(style, lower, upper, width == Plot.WIDE ? "95% interval" : "")
                .line("line " + style, estimates, width == Plot.WIDE ? "estimate" : "")
                .whiskers(
                        style,
                        result.interval().stream()
                                .map(ends -> List.of(new Xy(last.x(), ends.lower()), new Xy(last.x(), ends.upper())))
                                .toList())
                .figures(result.status(), List.of(last), width == Plot.WIDE)
                .figure(
                        "Convergence of pf",
                        caption
                                + (last.y() == 0 ? " No failure was seen, so there is only a bound." : "")
                                + (lower.isEmpty()
                                        ? " It has no interval, and a steady figure can still be wrong."
                                        : ""));
    }

    private static Markup basis(DataTable table) {
        List<Xy> errors = Tables.points(table, 0, table.columns().indexOf("global_error"));
        return new Plot(
                        Plot.WIDE,
                        170,
                        Axis.counting("terms of the basis", 1, errors.size()),
                        Axis.logarithmic("global error", errors.stream().mapToDouble(Xy::y)))
                .line("line", errors, "")
                .marks("solid", Symbol.RING, errors, "")
                .figure(
                        "Convergence of the basis",
                        "The method's own measure of error as its basis grew. It is not the error of pf.");
    }

    private static Markup search(Result result) {
        List<Xy> betas = IntStream.range(0, result.history().size())
                .mapToObj(k -> new Xy(k, result.history().get(k).beta()))
                .toList();
        List<Xy> values = IntStream.range(0, betas.size())
                .mapToObj(k -> new Xy(k, result.history().get(k).g()))
                .toList();
        Markup both = steps(betas, "distance from the origin")
                .figure("Distance in each iteration", "The search for the design point.")
                .add(steps(values, "g")
                        .level(0, "")
                        .figure("The limit state in each iteration", "It has arrived where g is zero."));
        return Markup.of("div", both, "class", "pair")
                .aside("A search that converges says nothing of the error of pf.");
    }

    private static Plot steps(List<Xy> points, String title) {
        List<Xy> some = Tables.evenly(points, 500);
        return new Plot(
                        Plot.HALF,
                        150,
                        Axis.counting("iteration", 0, points.size() - 1),
                        Axis.linear(
                                title,
                                DoubleStream.concat(
                                        DoubleStream.of(0), points.stream().mapToDouble(Xy::y))))
                .line("line", some, "")
                .marks("solid", Symbol.RING, some.size() > 50 ? List.of() : some, "");
    }
}
