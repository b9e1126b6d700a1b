package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.Vectors;
import java.util.List;

/**
 * A failure region at every instant, as a half-space that moves in time without turning.
 *
 * @param normal a unit vector that points to failure
 * @param acting the pulses without which the region does not exist
 * @param anchor a point of the surface, through which the line passes that measures the offsets
 * @param mode the mode whose surface this is, or {@link WeightedPoint#WHOLE}
 * @param cutSet the modes of a system that fail together in the region
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are told apart by identity.
record MovingPlane(
        double[] normal, OffsetProfile offsets, long acting, double[] anchor, int mode, List<Integer> cutSet) {
    /** Normals within 14 degrees of each other describe one face. */
    private static final double MIN_COSINE = 0.97;

    /** A plane that no life comes near, for a limit state of which no failure is known. */
    static MovingPlane none(int dimension, double end) {
        return new MovingPlane(
                new double[dimension],
                OffsetProfile.constant(OffsetProfile.MAX_OFFSET, end),
                0,
                new double[dimension],
                WeightedPoint.WHOLE,
                List.of());
    }

    /** How far a point is on the safe side, in standard deviations. */
    double margin(double[] v, double t) {
        return offsets.at(t) - Vectors.dot(normal, v);
    }

    boolean appliesTo(long pulses) {
        return (pulses & acting) == acting;
    }

    boolean isParallelTo(double[] other) {
        return Vectors.dot(normal, other) > MIN_COSINE;
    }

    MovingPlane shifted(double change) {
        return new MovingPlane(normal, offsets.shifted(change), acting, anchor, mode, cutSet);
    }
}
