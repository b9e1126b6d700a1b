package io.betapoint.coordinator.lifetime;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.instant.PointEvaluator;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * What the slopes of g show of the failure region at a point of its surface.
 *
 * @param normal a unit vector that points to failure; it is not finite if nothing is known
 * @param sides the normals of the faces that meet at the point, if it is the tip of a corner
 */
@SuppressWarnings("ArrayRecordComponent") // Shapes are never compared.
record SurfaceShape(double[] normal, List<double[]> sides) {
    /** A face is looked for this far beside the point, over which a smooth surface turns by a few degrees at most. */
    private static final double SIDE_STEP = 0.25;

    /** This is well beyond the step of a difference, and turns a smooth surface by under a degree. */
    private static final double OFF_EDGE = 0.04;

    /** Each side costs a gradient, and cut sets seldom have more members. */
    private static final int MAX_SIDES = 6;

    /** A tangent that is this far inside the safe region at its nearest point belongs to a face of a distant corner. */
    private static final double MAX_OVERREACH = 1;

    /** @param fromOrigin the normal that the point would have if it were the nearest of a smooth region */
    static SurfaceShape at(LimitState g, double[] point, double[] fromOrigin) {
        // On an edge itself, differences give a mixture of its faces' slopes.
        double[] first =
                steepest(g, Vectors.plus(point, OFF_EDGE, Vectors.unit(new RandomStream(1).normal(point.length))));
        if (!Vectors.isFinite(first)) {
            return new SurfaceShape(fromOrigin, List.of());
        }
        // Where the origin itself fails, failure lies toward it.
        double[] outward = Vectors.times(Vectors.dot(first, fromOrigin) < 0 ? -1 : 1, fromOrigin);
        List<double[]> sides = new ArrayList<>(List.of(first));
        double[] sum = first;
        // Where the known faces fail, only another face can hold the structure, and its slope then shows.
        while (sides.size() < MAX_SIDES && Math.abs(Vectors.dot(Vectors.unit(sum), outward)) < 0.99) {
            double[] aside = Vectors.unit(Vectors.plus(sum, -Vectors.dot(sum, outward), outward));
            double[] other = steepest(g, Vectors.plus(point, SIDE_STEP, aside));
            if (!(Vectors.dot(other, aside) < Vectors.dot(Vectors.unit(sum), aside))
                    || sides.stream().anyMatch(side -> MovingPlane.areParallel(side, other))) {
                break;
            }
            sides.add(other);
            sum = Vectors.plus(sum, 1, other);
        }
        if (sides.size() == 1) {
            return new SurfaceShape(first, List.of());
        }
        boolean inside = sides.stream().allMatch(side -> Vectors.dot(side, outward) > 0.1);
        return new SurfaceShape(inside ? outward : Vectors.unit(sum), sides);
    }

    /** The direction in which g falls. It is not finite where g is flat or a call fails. */
    static double[] steepest(LimitState g, double[] point) {
        return Vectors.unit(Vectors.times(-1, gradient(g, point)));
    }

    /** Zeros where a call fails. */
    static double[] gradient(LimitState g, double[] point) {
        try {
            return g.gradient(point);
        } catch (NotANumberException noSlope) {
            return new double[point.length];
        }
    }

    /** Whether the half-space through a point holds likely points that are safe. It may take a call. */
    boolean overreaches(LimitState g, double[] point) {
        double offset = Vectors.dot(normal, point);
        return sides.isEmpty()
                && offset < Vectors.norm(point) - 0.1
                && PointEvaluator.valueOrNaN(g, Vectors.times(offset + MAX_OVERREACH, normal)) > 0;
    }
}
