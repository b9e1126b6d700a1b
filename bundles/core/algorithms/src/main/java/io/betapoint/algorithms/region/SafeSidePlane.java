package io.betapoint.algorithms.region;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The plane of a boundary beyond which the calls are censored, from a gradient on its safe side. A solver mostly
 * diverges where some response has grown to a certain level, so that response's gradient is the boundary's normal.
 * Signs on both sides of the plane test that.
 */
final class SafeSidePlane {
    /** The gradient is taken this many standard deviations back, since a solver's values are erratic near collapse. */
    private static final double SETBACK = 0.3;

    /** An output that runs out this near the boundary bounds the region itself. */
    private static final double MAX_GAP = 0.1;

    /** The test points lie this far either side of the plane, which is more than the bracket is wide. */
    private static final double TEST_DEPTH = 0.2;

    /**
     * Each variable of a test point is scattered by this much, so a normal that is 40 degrees off mostly fails the
     * test.
     */
    private static final double TEST_SCATTER = 0.4;

    /** A plane that has nothing to do with the boundary passes this many tests once in 50 times. */
    private static final int TESTS = 12;

    /** This many points may be on the wrong side, since a solver near collapse fails erratically. */
    private static final int MAX_MISSES = 2;

    private SafeSidePlane() {}

    /** Empty if no output's gradient is the boundary's normal. */
    static Optional<TangentPlane> at(
            BoundaryBracket bracket, RareEvent event, BoundaryPlanes planes, CallArchive archive) {
        double[] boundary = Vectors.times(
                0.5, Vectors.plus(bracket.outside().u(), 1, bracket.inside().u()));
        if (event.side() == Side.SAFETY || Vectors.norm(boundary) < 2 * SETBACK) {
            return Optional.empty();
        }
        GradientEstimator gradients = planes.gradients();
        double[] back = Vectors.plus(boundary, -SETBACK, Vectors.unit(boundary));
        gradients.limitStep(SETBACK / 8);
        gradients.requireGradient(event, back);
        Observation safe = archive.call(back);
        if (!safe.hasValue() || event.occurs(safe)) {
            return Optional.empty();
        }
        double[] across = Vectors.plus(boundary, -1, bracket.exterior());
        Optional<TangentPlane> nearest = planes.tangents(event, safe, event.safeOutputs(safe.outputs())).stream()
                .filter(plane -> Vectors.dot(plane.alpha(), across) > 0)
                .min(Comparator.comparingDouble(plane -> plane.distance(boundary)));
        if (nearest.isEmpty()) {
            return nearest;
        }
        TangentPlane plane = nearest.get();
        if (!event.isSteep(plane) && !event.censoring().isErratic()) {
            return nearest.filter(any -> Math.abs(plane.distance(boundary)) < MAX_GAP);
        }
        TangentPlane jump = new TangentPlane(TangentPlane.JUMP, boundary, 0, Vectors.times(-1, plane.alpha()));
        if (!separates(jump, event, gradients.randomAt(boundary), archive)) {
            return Optional.empty();
        }
        event.censoring().markErratic();
        return Optional.of(jump);
    }

    private static boolean separates(TangentPlane plane, RareEvent event, RandomStream random, CallArchive archive) {
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < TESTS; k++) {
            double[] u = Vectors.plus(plane.point(), TEST_SCATTER, random.normal(plane.point().length));
            plane.advance(u, plane.distance(u) + (k % 2 == 0 ? TEST_DEPTH : -TEST_DEPTH));
            points.add(u);
        }
        return archive.call(points).stream()
                        .filter(call -> event.occurs(call) != (plane.distance(call.u()) < 0))
                        .count()
                <= MAX_MISSES;
    }
}
