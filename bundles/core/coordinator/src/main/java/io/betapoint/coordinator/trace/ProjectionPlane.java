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

/** Two directions of standard space at right angles, which show the most of how a problem fails. */
final class ProjectionPlane {
    private static final int ITERATIONS = 30;
    private static final int LEAST_FOR_FIT = 8;

    final double[] first;
    final double[] second;

    /** What each direction is, in words. */
    final List<String> titles;

    /** Points look further out along a direction that was fitted to them than they are, so these are not drawn. */
    final List<RecordedPoint> fitted;

    private ProjectionPlane(double[] first, double[] second, List<String> titles, List<RecordedPoint> fitted) {
        this.first = first;
        this.second = second;
        this.titles = titles;
        this.fitted = fitted;
    }

    static ProjectionPlane of(Names names, List<Tangent> designPoints, EvaluationRecorder witness) {
        int n = names.size();
        if (n <= 2) {
            return new ProjectionPlane(
                    axis(n, 0), axis(n, n - 1), List.of(names.get(0), n == 2 ? names.get(1) : "g"), List.of());
        }
        List<RecordedPoint> leading = leading(witness.safe.points(), witness.failed.points());
        List<RecordedPoint> half = IntStream.range(0, leading.size())
                .filter(k -> k % 2 == 0 && leading.size() >= LEAST_FOR_FIT)
                .mapToObj(leading::get)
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
        double[] first = Vectors.unit(Vectors.norm(u) > 1e-6 ? u : Vectors.times(-1, nearest.gradient()));
        String title = "toward the " + (designPoints.size() > 1 ? "nearest " : "") + "design point";
        for (Tangent other : designPoints) {
            double[] rest = without(other.u(), first);
            if (Vectors.norm(rest) > 0.1 * Math.max(1, Math.abs(other.beta()))) {
                return new ProjectionPlane(
                        first, Vectors.unit(rest), List.of(title, "toward another design point"), List.of());
            }
        }
        // The square, since curvatures of opposite signs would keep the iteration from settling.
        return witness.bendAt(u)
                .flatMap(bend -> dominant(
                        direction -> bend.times(Vectors.unit(without(bend.times(direction), first))),
                        generic(n),
                        first))
                .map(second ->
                        new ProjectionPlane(first, second, List.of(title, "of the strongest curvature"), List.of()))
                .orElseGet(() -> across(first, title, spread, half, names));
    }

    private static ProjectionPlane across(
            double[] first, String title, UnaryOperator<double[]> spread, List<RecordedPoint> half, Names names) {
        Optional<double[]> widest = dominant(spread, generic(first.length), first);
        if (widest.isPresent()) {
            return new ProjectionPlane(first, widest.get(), List.of(title, "where the samples spread most"), half);
        }
        int[] two = Vectors.largest(first, 2);
        int lesser = Math.abs(first[two[0]]) < Math.abs(first[two[1]]) ? two[0] : two[1];
        return new ProjectionPlane(
                first,
                Vectors.unit(without(axis(first.length, lesser), first)),
                List.of(title, "across it, by " + names.get(lesser)),
                half);
    }

    /** The side that is further from the origin; or, with too few on one side, the quarter that is nearest to it. */
    private static List<RecordedPoint> leading(List<RecordedPoint> safe, List<RecordedPoint> failed) {
        if (Math.min(safe.size(), failed.size()) >= LEAST_FOR_FIT) {
            return meanSquare(safe) > 1.1 * meanSquare(failed) ? safe : failed;
        }
        double sign = safe.size() < failed.size() ? -1 : 1;
        return Stream.concat(safe.stream(), failed.stream())
                .sorted(Comparator.comparingDouble(point -> sign * point.g))
                .limit((safe.size() + failed.size()) / 4)
                .toList();
    }

    private static double meanSquare(List<RecordedPoint> points) {
        return points.stream().mapToDouble(RecordedPoint::square).average().orElse(0);
    }

    /** Power iteration, at right angles to a direction. Empty where the operator has nothing there. */
    private static Optional<double[]> dominant(UnaryOperator<double[]> operator, double[] start, double[] other) {
        double[] direction = Vectors.unit(without(start, other));
        for (int k = 0; k < ITERATIONS && Vectors.isFinite(direction); k++) {
            double[] image = operator.apply(direction);
            double[] rest = without(image, other);
            if (!(Vectors.norm(rest) > 1e-6 * Vectors.norm(image))) {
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

    private static double[] without(double[] vector, double[] unit) {
        return Vectors.plus(vector, -Vectors.dot(vector, unit), unit);
    }

    private static double[] axis(int n, int index) {
        double[] axis = new double[n];
        axis[index] = 1;
        return axis;
    }

    /** A start that is at right angles to nothing in particular. */
    private static double[] generic(int n) {
        return IntStream.range(0, n).mapToDouble(i -> Math.sin(i + 1.0)).toArray();
    }
}
