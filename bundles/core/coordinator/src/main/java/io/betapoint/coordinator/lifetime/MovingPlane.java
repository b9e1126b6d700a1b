package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.Stream;

/**
 * A failure region at every instant, as a half-space or a corner that moves in time without turning.
 *
 * @param normal a unit vector that points to failure
 * @param sides the normals of a corner, whose tip is on the line through the anchor; empty for a half-space
 * @param acting the pulses without which the region does not exist
 * @param anchor a point of the surface, through which the line passes that measures the offsets
 * @param mode the mode whose surface this is, or {@link WeightedPoint#WHOLE}
 * @param cutSet the modes of a system that fail together in the region
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are told apart by identity.
record MovingPlane(
        double[] normal,
        List<double[]> sides,
        OffsetProfile offsets,
        long acting,
        double[] anchor,
        int mode,
        List<Integer> cutSet) {
    /** Normals within 14 degrees of each other describe one face. */
    private static final double MIN_COSINE = 0.97;

    /** A plane that no life comes near, for a limit state of which no failure is known. */
    static MovingPlane none(int dimension, double end) {
        double[] zero = new double[dimension];
        return new MovingPlane(
                zero,
                List.of(),
                OffsetProfile.constant(OffsetProfile.MAX_OFFSET, end),
                0,
                zero,
                WeightedPoint.WHOLE,
                List.of());
    }

    /** The normals of the half-spaces that all hold the region. */
    List<double[]> halfSpaces() {
        return sides.isEmpty() ? List.of(normal) : sides;
    }

    /** The distance from the origin of the half-space with this normal, when the plane's own offset is zero. */
    double baseOffset(double[] side) {
        return Vectors.dot(side, anchor) - Vectors.dot(side, normal) * Vectors.dot(normal, anchor);
    }

    /** How far a point is on the safe side, in standard deviations. */
    double margin(double[] v, double t) {
        return halfSpaces().stream()
                .mapToDouble(
                        side -> baseOffset(side) + Vectors.dot(side, normal) * offsets.at(t) - Vectors.dot(side, v))
                .max()
                .orElseThrow();
    }

    boolean appliesTo(long pulses) {
        return (pulses & acting) == acting;
    }

    boolean hasFace(double[] other) {
        return Stream.concat(Stream.of(normal), sides.stream()).anyMatch(own -> areParallel(own, other));
    }

    static boolean areParallel(double[] first, double[] second) {
        return Vectors.dot(first, second) > MIN_COSINE;
    }

    MovingPlane shifted(double change) {
        return new MovingPlane(normal, sides, offsets.shifted(change), acting, anchor, mode, cutSet);
    }
}
