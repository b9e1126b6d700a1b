package io.betapoint.coordinator.discrete;

import io.betapoint.numerics.Vectors;

/**
 * A plane beyond which one state seems to fail.
 *
 * @param alpha the unit normal toward failure, which is zero where g has no slope
 * @param beta the signed distance from the origin, which is infinite where g has no slope
 * @param settled whether the search that found it came to an end
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are never compared.
record RoughPlane(double[] alpha, double beta, boolean settled) {
    /** A limit state that keeps this value. */
    static RoughPlane flat(int dimension, double value) {
        return new RoughPlane(
                new double[dimension], value > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, true);
    }

    /** The point of the plane that is nearest the origin, or the point at this distance on the way there. */
    double[] pointWithin(double reach) {
        return Vectors.times(Math.max(-reach, Math.min(reach, beta)), alpha);
    }

    /** How far a point is on the safe side. */
    double distance(double[] u) {
        return beta - Vectors.dot(alpha, u);
    }
}
