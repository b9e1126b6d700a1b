package io.betapoint.coordinator.trace;

import io.betapoint.api.Names;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two orthogonal directions of standard space onto which a report projects the points.
 *
 * <p>The first points to the nearest design point or, without one, to where the samples lie furthest out. The second
 * points to another design point, along the strongest curvature, or along the widest spread of the samples, whichever
 * is available first.
 */
final class ProjectionPlane {
    /** Enough for a plot: it resolves eigenvalues that differ by a fifth, and either of two closer ones will do. */
    private static final int POWER_ITERATIONS = 30;
    /** A direction is fitted to half of the points, and fewer than four would give mere noise. */
    private static final int MIN_POINTS_FOR_FIT = 8;

    /** A vector this short has no reliable direction, since the recorded points have only seven digits. */
    private static final double NEGLIGIBLE_LENGTH = 1e-6;

    /**
     * A second design point sets the second direction only if it lies about 6 degrees or more off the first, so that
     * the plot separates them.
     */
    private static final double MIN_OFF_AXIS_SHARE = 0.1;

    /**
     * The safe points count as the outer ones only if their mean square exceeds the failures' by this factor, so that a
     * tie goes to the failures.
     */
    private static final double SAFE_SIDE_RATIO = 1.1;

    final double[] first;
    final double[] second;

    /** The axis title of each direction. */
    final List<String> titles;

    /**
     * The points that a direction was fitted to. They are not drawn, since they would look further out than is typical.
     */
    final List<RecordedPoint> fitted;

    private ProjectionPlane(double[] first, double[] second, List<String> titles, List<RecordedPoint> fitted) {
        this.first = first;
        this.second = second;
        this.titles = titles;
        this.fitted = fitted;
    }

    static ProjectionPlane of(Names names, List<Tangent> designPoints, EvaluationRecorder recorder) {
        int n = names.size();
        if (n <= 2) {
            return new ProjectionPlane(
                    axis(n, 0), axis(n, n - 1), List.of(names.get(0), n == 2 ? names.get(1) : "g"), List.of());
        }
        List<RecordedPoint> outerPoints = outerPoints(recorder.safe.points(), recorder.failed.points());
        List<RecordedPoint> half = IntStream.range(0, outerPoints.size())
                .filter(k -> k % 2 == 0 && outerPoints.size() >= MIN_POINTS_FOR_FIT)
                .mapToObj(outerPoints::get)
                .toList();
        UnaryOperator<double[]> spread = direction -> weighted(half, n, point -> point.along(direction));
        if (designPoints.isEmpty()) {
            double[] mean = weighted(half, n, point -> 1);
            Optional<double[]> furthest = dominant(spread, mean, new double[n]);
            double[] first = furthest.orElseGet(() -> axis(n, 0));
            return across(
                    first,
                    furthest.isPresent() ? "where the samples lie furthest out" : names.get(0),
                    spread,
                    half,
                    names);
        }
        Tangent nearest = designPoints.get(0);
        double[] u = nearest.u();
        double[] first = Vectors.unit(Vectors.norm(u) > NEGLIGIBLE_LENGTH ? u : Vectors.times(-1, nearest.gradient()));
        String title = "toward the " + (designPoints.size() > 1 ? "nearest " : "") + "design point";
        for (Tangent other : designPoints) {
            double[] rest = orthogonalPart(other.u(), first);
            if (Vectors.norm(rest) > MIN_OFF_AXIS_SHARE * Math.max(1, Math.abs(other.beta()))) {
                return new ProjectionPlane(
                        first, Vectors.unit(rest), List.of(title, "toward another design point"), List.of());
            }
        }
        // Iterate on the square of the Hessian, since curvatures of opposite signs would keep the power iteration from
        // converging.
        return recorder.hessianAt(u)
                .flatMap(hessian -> dominant(
                        direction -> hessian.times(Vectors.unit(orthogonalPart(hessian.times(direction), first))),
                        genericStart(n),
                        first))
                .map(second ->
                        new ProjectionPlane(first, second, List.of(title, "of the strongest curvature"), List.of()))
                .orElseGet(() -> across(first, title, spread, half, names));
    }

    private static ProjectionPlane across(
            double[] first, String title, UnaryOperator<double[]> spread, List<RecordedPoint> half, Names names) {
        Optional<double[]> widest = dominant(spread, genericStart(first.length), first);
        if (widest.isPresent()) {
            return new ProjectionPlane(first, widest.get(), List.of(title, "where the samples spread most"), half);
        }
        int[] two = Vectors.largest(first, 2);
        int lesser = Math.abs(first[two[0]]) < Math.abs(first[two[1]]) ? two[0] : two[1];
        return new ProjectionPlane(
                first,
                Vectors.unit(orthogonalPart(axis(first.length, lesser), first)),
                List.of(title, "across it, by " + names.get(lesser)),
                half);
    }

    /**
     * The safe or the failed points, whichever lie further from the origin. If one side has too few, the quarter of all
     * points that is nearest to that side.
     */
    private static List<RecordedPoint> outerPoints(List<RecordedPoint> safe, List<RecordedPoint> failed) {
        if (Math.min(safe.size(), failed.size()) >= MIN_POINTS_FOR_FIT) {
            return meanSquare(safe) > SAFE_SIDE_RATIO * meanSquare(failed) ? safe : failed;
        }
        double sign = safe.size() < failed.size() ? -1 : 1;
        return Stream.concat(safe.stream(), failed.stream())
                .sorted(Comparator.comparingDouble(point -> sign * point.g))
                .limit((safe.size() + failed.size()) / 4)
                .toList();
    }

    private static double meanSquare(List<RecordedPoint> points) {
        return points.stream().mapToDouble(RecordedPoint::squaredNorm).average().orElse(0);
    }

    /**
     * The dominant eigenvector orthogonal to {@code other}, by power iteration. Empty if the operator vanishes there.
     */
    private static Optional<double[]> dominant(UnaryOperator<double[]> operator, double[] start, double[] other) {
        double[] direction = Vectors.unit(orthogonalPart(start, other));
        for (int k = 0; k < POWER_ITERATIONS && Vectors.isFinite(direction); k++) {
            double[] image = operator.apply(direction);
            double[] rest = orthogonalPart(image, other);
            if (!(Vectors.norm(rest) > NEGLIGIBLE_LENGTH * Vectors.norm(image))) {
                return Optional.empty();
            }
            direction = Vectors.unit(rest);
        }
        return Optional.of(direction).filter(Vectors::isFinite);
    }

    private static double[] weighted(List<RecordedPoint> points, int n, ToDoubleFunction<RecordedPoint> weight) {
        double[] sum = new double[n];
        points.forEach(point -> point.addTo(sum, weight.applyAsDouble(point)));
        return sum;
    }

    private static double[] orthogonalPart(double[] vector, double[] unit) {
        return Vectors.plus(vector, -Vectors.dot(vector, unit), unit);
    }

    private static double[] axis(int n, int index) {
        double[] axis = new double[n];
        axis[index] = 1;
        return axis;
    }

    /** A starting vector that is unlikely to be orthogonal to any eigenvector. */
    private static double[] genericStart(int n) {
        return IntStream.range(0, n).mapToDouble(i -> Math.sin(i + 1.0)).toArray();
    }
}
