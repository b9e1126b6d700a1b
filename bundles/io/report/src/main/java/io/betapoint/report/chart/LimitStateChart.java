package io.betapoint.report.chart;

import io.betapoint.api.DataTable;
import io.betapoint.api.Result;
import io.betapoint.report.Numbers;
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
    private static final int MOST_DESIGN_POINTS = 20;
    private static final int FEW = 40;

    private final Result result;
    private final DataTable evaluated;
    private final List<List<Double>> expansions;

    private LimitStateChart(Result result) {
        this.result = result;
        evaluated = table("points");
        expansions =
                table("design_points").rows().stream().limit(MOST_DESIGN_POINTS).toList();
    }

    /** Empty without a trace, or with nothing in it. */
    public static Markup of(Result result) {
        return result.trace().isEmpty() ? new Markup() : new LimitStateChart(result).draw();
    }

    private Markup draw() {
        List<Xy> designPoints =
                expansions.stream().map(row -> new Xy(row.get(0), row.get(1))).toList();
        if (evaluated.rows().isEmpty() && designPoints.isEmpty()) {
            return new Markup();
        }
        List<Xy> search = Tables.evenly(Tables.points(table("search"), 0, 1), 100);
        List<Xy> all = Stream.of(Tables.points(evaluated, 0, 1), designPoints)
                .flatMap(List::stream)
                .filter(Xy::isFinite)
                .toList();
        // A probe far out would leave all that matters in one corner.
        double reach = 6
                + designPoints.stream()
                        .mapToDouble(point -> Math.hypot(point.x(), point.y()))
                        .max()
                        .orElse(4);
        List<Xy> near = all.stream()
                .filter(point -> Math.hypot(point.x(), result.dimension() == 1 ? 0 : point.y()) <= reach)
                .toList();
        Plot plot = frame(near, designPoints);
        boolean few = evaluated.rows().size() <= FEW;
        plot.line("search", search, "search")
                .marks("safe", few ? Symbol.RING : Symbol.DOT, where(g -> g > 0 && Double.isFinite(g)), "safe point")
                .marks(
                        "failed",
                        few ? Symbol.LARGE_CROSS : Symbol.CROSS,
                        where(g -> g <= 0 && Double.isFinite(g)),
                        "failed point")
                .marks("void", Symbol.RING, where(Double::isInfinite), "failed call, or infinite g")
                .marks("surface", Symbol.DOT, Tables.points(table("surface"), 0, 1), "point with g near zero")
                .lines(result.dimension() == 1 ? "trend" : "guide", curves(row -> 0, reach), "tangent (first order)")
                .lines("parabola", curves(row -> row.get(4), reach), "parabola (second order)")
                .marks("point", Symbol.STAR, designPoints, "design point");
        return plot.figure("The limit state and the evaluated points", caption(near.size() < all.size()));
    }

    private Plot frame(List<Xy> points, List<Xy> designPoints) {
        List<String> titles = evaluated.columns();
        if (result.dimension() == 1) {
            return new Plot(
                            Plot.WIDE,
                            280,
                            Axis.linear(
                                    titles.get(0) + ", in standard space",
                                    DoubleStream.concat(
                                            DoubleStream.of(-1, 1),
                                            points.stream().mapToDouble(Xy::x))),
                            Axis.linear(
                                    "g",
                                    DoubleStream.concat(
                                            DoubleStream.of(0), points.stream().mapToDouble(Xy::y))))
                    .level(0, "limit state, g = 0");
        }
        List<Xy> room = Stream.concat(Stream.of(new Xy(0, 0)), designPoints.stream())
                .flatMap(point -> Stream.of(point.plus(-2, -2), point.plus(2, 2)))
                .toList();
        String suffix = result.dimension() == 2 ? ", in standard space" : "";
        String prefix = result.dimension() == 2 ? "" : "direction ";
        return Plot.toScale(
                        prefix + titles.get(0) + suffix,
                        prefix + titles.get(1) + suffix,
                        Stream.concat(room.stream(), points.stream()).toList())
                .line("frame", List.of(new Xy(-0.15, 0), new Xy(0.15, 0)), "")
                .line("frame", List.of(new Xy(0, -0.15), new Xy(0, 0.15)), "");
    }

    private List<Xy> where(DoublePredicate side) {
        return evaluated.rows().stream()
                .filter(row -> side.test(row.get(2)))
                .map(row -> new Xy(row.get(0), row.get(1)))
                .toList();
    }

    /** Where each expansion is zero: along its tangent, and off it by half the bend times the square of the way. */
    private List<List<Xy>> curves(ToDoubleFunction<List<Double>> bend, double reach) {
        return expansions.stream()
                .map(row -> {
                    double curvature = bend.applyAsDouble(row);
                    int steps = curvature == 0 ? 1 : 40;
                    double length =
                            result.dimension() == 1 ? Math.abs(row.get(0)) + 1 : expansions.size() == 1 ? reach : 2.5;
                    return IntStream.rangeClosed(-steps, steps)
                            .mapToObj(k -> {
                                double along = length * k / steps;
                                double off = -curvature * along * along / 2;
                                return new Xy(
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
                        : "Drawn from " + Numbers.count(shown, "point")
                                + " at which the analysis evaluated the real model, with no further call."
                                + (shown < result.calls()
                                        ? " They are a selection, so the share that failed says nothing of pf."
                                        : ""));
        sentences.add(
                expansions.isEmpty()
                        ? "The method has no design point, so no expansion is drawn."
                        : "The lines are expansions at the design point, and the true limit state may part from them.");
        if (result.dimension() > 2) {
            sentences.add("The points are projected from " + Numbers.count(result.dimension(), "variable")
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
                        .append(Numbers.significant(Math.abs(component), 2))
                        .append(' ')
                        .append(Markup.clip(table.columns().get(k), 40));
                rest -= component * component;
            }
        }
        return sum + (rest > 1e-3 ? " + smaller terms" : "");
    }

    private DataTable table(String name) {
        return Tables.named(result.trace(), name).orElseThrow();
    }
}
