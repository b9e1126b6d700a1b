package io.betapoint.report.chart;

import io.betapoint.api.DataTable;
import io.betapoint.api.Result;
import io.betapoint.report.NumberText;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The evaluated points, the design points and their expansions, in the two leading directions of standard space. */
public final class LimitStateChart {
    /** The expansions drawn, as many as the table of design points lists. */
    private static final int MAX_DESIGN_POINTS = 20;

    /**
     * Up to this many evaluated points, as in a search, get large markers. The many points of a sample would hide each
     * other.
     */
    private static final int MAX_LARGE_MARKERS = 40;

    /**
     * How far beyond the furthest design point the plot may reach. The normal density there is under e^-18 of that at
     * the point.
     */
    private static final double RADIUS_MARGIN = 6;

    /** Stands in for the distance of the design point where the method has none. It is a usual beta of a structure. */
    private static final double DEFAULT_BETA = 4;

    /** The points drawn of a search's path, which is all of them for a search that converges as usual. */
    private static final int MAX_SEARCH_POINTS = 100;

    private final Result result;
    private final DataTable evaluated;
    private final List<List<Double>> expansions;

    private LimitStateChart(Result result) {
        this.result = result;
        evaluated = table("points");
        expansions =
                table("design_points").rows().stream().limit(MAX_DESIGN_POINTS).toList();
    }

    /** Returns the plot, or nothing if the result's trace holds no points. */
    public static Markup of(Result result) {
        return result.trace().isEmpty() ? new Markup() : new LimitStateChart(result).draw();
    }

    private Markup draw() {
        List<PlotPoint> designPoints = expansions.stream()
                .map(row -> new PlotPoint(row.get(0), row.get(1)))
                .toList();
        if (evaluated.rows().isEmpty() && designPoints.isEmpty()) {
            return new Markup();
        }
        List<PlotPoint> search = PlotData.thinEvenly(PlotData.points(table("search"), 0, 1), MAX_SEARCH_POINTS);
        List<PlotPoint> all = Stream.of(PlotData.points(evaluated, 0, 1), designPoints)
                .flatMap(List::stream)
                .filter(PlotPoint::isFinite)
                .toList();
        // Leave out distant points when choosing the range, since one would shrink the region of interest to a corner.
        double radius = RADIUS_MARGIN
                + designPoints.stream()
                        .mapToDouble(point -> Math.hypot(point.x(), point.y()))
                        .max()
                        .orElse(DEFAULT_BETA);
        List<PlotPoint> near = all.stream()
                .filter(point -> Math.hypot(point.x(), result.dimension() == 1 ? 0 : point.y()) <= radius)
                .toList();
        Plot plot = emptyPlot(near, designPoints);
        boolean few = evaluated.rows().size() <= MAX_LARGE_MARKERS;
        plot.line("search", search, "search")
                .marks(
                        "safe",
                        few ? PlotMarker.RING : PlotMarker.DOT,
                        pointsWhere(g -> g > 0 && Double.isFinite(g)),
                        "safe point")
                .marks(
                        "failed",
                        few ? PlotMarker.LARGE_CROSS : PlotMarker.CROSS,
                        pointsWhere(g -> g <= 0 && Double.isFinite(g)),
                        "failed point")
                .marks("void", PlotMarker.RING, pointsWhere(Double::isInfinite), "failed call, or infinite g")
                .marks("surface", PlotMarker.DOT, PlotData.points(table("surface"), 0, 1), "point with g near zero")
                .lines(result.dimension() == 1 ? "trend" : "guide", curves(row -> 0, radius), "tangent (first order)")
                .lines("parabola", curves(row -> row.get(4), radius), "parabola (second order)")
                .marks("point", PlotMarker.STAR, designPoints, "design point");
        return plot.figure("The limit state and the evaluated points", caption(near.size() < all.size()));
    }

    private Plot emptyPlot(List<PlotPoint> points, List<PlotPoint> designPoints) {
        List<String> titles = evaluated.columns();
        if (result.dimension() == 1) {
            return new Plot(
                            Plot.FULL_WIDTH,
                            280,
                            Axis.linear(
                                    titles.get(0) + ", in standard space",
                                    DoubleStream.concat(
                                            DoubleStream.of(-1, 1),
                                            points.stream().mapToDouble(PlotPoint::x))),
                            Axis.linear(
                                    "g",
                                    DoubleStream.concat(
                                            DoubleStream.of(0), points.stream().mapToDouble(PlotPoint::y))))
                    .horizontalLine(0, "limit state, g = 0");
        }
        List<PlotPoint> room = Stream.concat(Stream.of(new PlotPoint(0, 0)), designPoints.stream())
                .flatMap(point -> Stream.of(point.plus(-2, -2), point.plus(2, 2)))
                .toList();
        String suffix = result.dimension() == 2 ? ", in standard space" : "";
        String prefix = result.dimension() == 2 ? "" : "direction ";
        return Plot.toScale(
                        prefix + titles.get(0) + suffix,
                        prefix + titles.get(1) + suffix,
                        Stream.concat(room.stream(), points.stream()).toList())
                .line("frame", List.of(new PlotPoint(-0.15, 0), new PlotPoint(0.15, 0)), "")
                .line("frame", List.of(new PlotPoint(0, -0.15), new PlotPoint(0, 0.15)), "");
    }

    private List<PlotPoint> pointsWhere(DoublePredicate side) {
        return evaluated.rows().stream()
                .filter(row -> side.test(row.get(2)))
                .map(row -> new PlotPoint(row.get(0), row.get(1)))
                .toList();
    }

    /**
     * Returns the curve g = 0 of each expansion. At a distance s along the tangent, it lies curvature s^2 / 2 off the
     * tangent.
     */
    private List<List<PlotPoint>> curves(ToDoubleFunction<List<Double>> curvatureOf, double radius) {
        return expansions.stream()
                .map(row -> {
                    double curvature = curvatureOf.applyAsDouble(row);
                    int steps = curvature == 0 ? 1 : 40;
                    double length =
                            result.dimension() == 1 ? Math.abs(row.get(0)) + 1 : expansions.size() == 1 ? radius : 2.5;
                    return IntStream.rangeClosed(-steps, steps)
                            .mapToObj(k -> {
                                double along = length * k / steps;
                                double off = -curvature * along * along / 2;
                                return new PlotPoint(
                                        row.get(0) - along * row.get(3) + off * row.get(2),
                                        row.get(1) + along * row.get(2) + off * row.get(3));
                            })
                            .toList();
                })
                .toList();
    }

    private String caption(boolean cropped) {
        List<String> sentences = new ArrayList<>();
        int shown = evaluated.rows().size();
        sentences.add(
                shown == 0
                        ? "The method left no evaluated points to draw."
                        : "Drawn from " + NumberText.count(shown, "point")
                                + " at which the analysis evaluated the real model, with no further call."
                                + (shown < result.calls()
                                        ? " They are a selection, so the share that failed says nothing of pf."
                                        : ""));
        sentences.add(
                expansions.isEmpty()
                        ? "The method has no design point, so no expansion is drawn."
                        : "The lines are expansions at the design point, and the true limit state may part from them.");
        if (result.dimension() > 2) {
            sentences.add("The points are projected from " + NumberText.count(result.dimension(), "variable")
                    + ", so safe and failed ones may overlap. In standard space, the direction to the right is "
                    + direction("first") + ", and the one upward is " + direction("second") + ".");
        }
        if (cropped) {
            sentences.add("Points far out are cut off.");
        }
        return String.join(" ", sentences);
    }

    private String direction(String name) {
        DataTable table = table(name);
        List<Double> components = table.rows().get(0);
        StringBuilder sum = new StringBuilder();
        double rest = 1;
        for (int k = 0; k < components.size(); k++) {
            double component = components.get(k);
            if (k == 0 || Math.abs(component) >= 0.01) {
                sum.append(component < 0 ? k == 0 ? "−" : " − " : k == 0 ? "" : " + ")
                        .append(NumberText.significant(Math.abs(component), 2))
                        .append(' ')
                        .append(Markup.clip(table.columns().get(k), 40));
                rest -= component * component;
            }
        }
        return sum + (rest > 1e-3 ? " + smaller terms" : "");
    }

    private DataTable table(String name) {
        return PlotData.named(result.trace(), name).orElseThrow();
    }
}
