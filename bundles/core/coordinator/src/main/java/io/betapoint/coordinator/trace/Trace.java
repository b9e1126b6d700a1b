package io.betapoint.coordinator.trace;

import io.betapoint.api.BetapointException;
import io.betapoint.api.DataTable;
import io.betapoint.api.GoverningMembers;
import io.betapoint.api.Names;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.model.MemberOutputs;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a report draws of one analysis, as tables. Their coordinates are those of a {@link ProjectionPlane}.
 * With one variable, the second coordinate is g.
 */
public final class Trace {
    /** The number of variables by which a direction is described, which is as many as fit in a caption. */
    private static final int NAMED_COMPONENTS = 3;

    /**
     * A point is drawn as lying on the limit state if its |g| is below this share of the median, which a plot cannot
     * tell from zero.
     */
    private static final double ON_SURFACE_SHARE = 0.01;

    /** A design point's tangent is drawn only if the point lies within about 8 degrees of the plane. */
    private static final double IN_PLANE_SHARE = 0.99;

    private final List<ConvergenceHistory> runs = new ArrayList<>();
    private @Nullable EvaluationRecorder recorder;
    private List<GoverningMembers> governing = List.of();

    /** Solves a structure once more, at the nearest design point or else at the medians, to see what governs it. */
    public void findGoverningMembers(PreparedProblem problem, Estimate estimate) {
        MemberOutputs members = problem.model().ability(MemberOutputs.class).orElse(null);
        if (members == null || estimate.status() == Status.INCONCLUSIVE) {
            return;
        }
        double[] u = estimate.designPoints().isEmpty()
                ? new double[problem.transformation().dimension()]
                : estimate.designPoints().get(0).u();
        try {
            governing = List.copyOf(members.governing(problem.transformation().toPhysical(u)));
        } catch (BetapointException e) {
            // A fault in what only a report shows must not lose the result.
            governing = List.of();
        }
    }

    public List<GoverningMembers> governingMembers() {
        return governing;
    }

    public LimitState watch(LimitState g) {
        if (recorder == null) {
            recorder = new EvaluationRecorder(g.dimension());
        }
        return recorder.watch(g);
    }

    /** Starts the history of a method that is about to run. */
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
        EvaluationRecorder recorded = Objects.requireNonNull(recorder);
        ProjectionPlane plane = ProjectionPlane.of(names, estimate.designPoints(), recorded);
        List<RecordedPoint> points = Stream.concat(recorded.safe.points().stream(), recorded.failed.points().stream())
                .toList();
        tables.add(points("points", plane, points.stream().filter(point -> !plane.fitted.contains(point))));
        double[] depths = points.stream()
                .mapToDouble(point -> Math.abs(point.g))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double threshold = depths.length == 0 ? 0 : ON_SURFACE_SHARE * depths[depths.length / 2];
        tables.add(points(
                "surface", plane, recorded.nearest.points().stream().filter(point -> Math.abs(point.g) < threshold)));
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
                        .map(point -> expansion(plane, point, recorded))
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
     * A design point's row: its coordinates, the unit normal toward the safe side, and the curvature along the tangent.
     * A point off the plane has only its coordinates.
     */
    private static List<Double> expansion(ProjectionPlane plane, Tangent point, EvaluationRecorder recorded) {
        double[] u = point.u();
        double[] gradient = point.gradient();
        if (u.length == 1) {
            return List.of(u[0], 0.0, gradient[0], -1.0, Double.NaN);
        }
        double a = Vectors.dot(u, plane.first);
        double b = Vectors.dot(u, plane.second);
        double[] slopes = {Vectors.dot(gradient, plane.first), Vectors.dot(gradient, plane.second)};
        if (Math.hypot(a, b) < IN_PLANE_SHARE * Vectors.norm(u)) {
            return List.of(a, b, Double.NaN, Double.NaN, Double.NaN);
        }
        double[] normal = Vectors.unit(slopes);
        double[] tangent = Vectors.plus(Vectors.times(-normal[1], plane.first), normal[0], plane.second);
        double curvature = recorded.hessianAt(u)
                .map(taken -> Vectors.dot(tangent, taken.times(tangent)) / Vectors.norm(slopes))
                .orElse(Double.NaN);
        return List.of(a, b, normal[0], normal[1], curvature);
    }

    /** A table of a direction's largest components, under their variables' names. */
    private static DataTable direction(String name, double[] direction, Names names) {
        List<Integer> largest = Arrays.stream(Vectors.largest(direction, NAMED_COMPONENTS))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(direction[i])))
                .toList();
        return new DataTable(
                name,
                largest.stream().map(names::get).toList(),
                List.of(largest.stream().map(i -> direction[i]).toList()));
    }
}
