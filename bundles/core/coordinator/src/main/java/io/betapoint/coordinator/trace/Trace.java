package io.betapoint.coordinator.trace;

import io.betapoint.api.DataTable;
import io.betapoint.api.Names;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one analysis keeps for a report, as tables. Their coordinates are those of a {@link ProjectionPlane}; in one variable, the
 * second is g.
 */
public final class Trace {
    private static final int NAMED = 3;

    /** As a share of the usual |g|, the most at which a point counts as on the limit state. */
    private static final double ON_SURFACE = 0.01;

    private final List<ConvergenceHistory> runs = new ArrayList<>();
    private @Nullable EvaluationRecorder witness;

    public LimitState watch(LimitState g) {
        if (witness == null) {
            witness = new EvaluationRecorder(g.dimension());
        }
        return witness.watch(g);
    }

    /** For a method that is about to run. */
    public synchronized ConvergenceHistory begin() {
        ConvergenceHistory run = new ConvergenceHistory();
        runs.add(run);
        return run;
    }

    public synchronized List<DataTable> tables(Estimate estimate, Names names) {
        List<DataTable> tables = new ArrayList<>();
        runs.stream()
                .flatMap(run -> run.leadingTo(estimate).stream())
                .findFirst()
                .ifPresent(tables::add);
        EvaluationRecorder seen = Objects.requireNonNull(witness);
        ProjectionPlane plane = ProjectionPlane.of(names, estimate.designPoints(), seen);
        List<RecordedPoint> points = Stream.concat(seen.safe.points().stream(), seen.failed.points().stream())
                .toList();
        tables.add(points("points", plane, points.stream().filter(point -> !plane.fitted.contains(point))));
        double[] depths = points.stream()
                .mapToDouble(point -> Math.abs(point.g))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double bar = depths.length == 0 ? 0 : ON_SURFACE * depths[depths.length / 2];
        tables.add(points("surface", plane, seen.nearest.points().stream().filter(point -> Math.abs(point.g) < bar)));
        tables.add(new DataTable(
                "search",
                plane.titles,
                estimate.history().stream()
                        .flatMap(visit -> visit
                                .u()
                                .filter(u -> u.length == names.size())
                                .map(u -> place(plane, new RecordedPoint(u, visit.value())))
                                .stream())
                        .toList()));
        tables.add(new DataTable(
                "design_points",
                List.of("first", "second", "slope_first", "slope_second", "bend"),
                estimate.designPoints().stream()
                        .map(point -> expansion(plane, point, seen))
                        .toList()));
        tables.add(direction("first", plane.first, names));
        tables.add(direction("second", plane.second, names));
        return List.copyOf(tables);
    }

    private static DataTable points(String name, ProjectionPlane plane, Stream<RecordedPoint> points) {
        return new DataTable(
                name,
                List.of(plane.titles.get(0), plane.titles.get(1), "g"),
                points.map(point -> {
                            List<Double> at = place(plane, point);
                            return List.of(at.get(0), at.get(1), point.g);
                        })
                        .distinct()
                        .toList());
    }

    private static List<Double> place(ProjectionPlane plane, RecordedPoint point) {
        return List.of(point.along(plane.first), plane.first.length == 1 ? point.g : point.along(plane.second));
    }

    /**
     * The point, the unit normal toward safety, and the second derivative along the tangent over the slope. A point off
     * the plane has only its place.
     */
    private static List<Double> expansion(ProjectionPlane plane, Tangent point, EvaluationRecorder seen) {
        double[] u = point.u();
        double[] gradient = point.gradient();
        if (u.length == 1) {
            return List.of(u[0], 0.0, gradient[0], -1.0, Double.NaN);
        }
        double a = Vectors.dot(u, plane.first);
        double b = Vectors.dot(u, plane.second);
        double[] slopes = {Vectors.dot(gradient, plane.first), Vectors.dot(gradient, plane.second)};
        if (Math.hypot(a, b) < 0.99 * Vectors.norm(u)) {
            return List.of(a, b, Double.NaN, Double.NaN, Double.NaN);
        }
        double[] normal = Vectors.unit(slopes);
        double[] tangent = Vectors.plus(Vectors.times(-normal[1], plane.first), normal[0], plane.second);
        double bend = seen.bendAt(u)
                .map(taken -> Vectors.dot(tangent, taken.times(tangent)) / Vectors.norm(slopes))
                .orElse(Double.NaN);
        return List.of(a, b, normal[0], normal[1], bend);
    }

    /** Its largest components, under their variables' names. */
    private static DataTable direction(String name, double[] direction, Names names) {
        List<Integer> largest = Arrays.stream(Vectors.largest(direction, NAMED))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(direction[i])))
                .toList();
        return new DataTable(
                name,
                largest.stream().map(names::get).toList(),
                List.of(largest.stream().map(i -> direction[i]).toList()));
    }
}
