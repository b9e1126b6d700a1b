package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.Seeds;

/**
 * A 128-bit hash that stands for a point in a cache. Storing the n points of one gradient themselves would take n^2
 * numbers. The hash is a sum over the coordinates, so moving one updates it in constant time.
 */
public record PointHash(long high, long low) {
    public static PointHash of(double[] u) {
        long high = 0;
        long low = 0;
        for (int i = 0; i < u.length; i++) {
            high += high(i, u[i]);
            low += low(i, u[i]);
        }
        return new PointHash(high, low);
    }

    PointHash moved(int i, double from, double to) {
        return new PointHash(high - high(i, from) + high(i, to), low - low(i, from) + low(i, to));
    }

    private static long high(int i, double value) {
        return Seeds.derive(Double.doubleToLongBits(value + 0.0), i);
    }

    private static long low(int i, double value) {
        return Seeds.derive(~Double.doubleToLongBits(value + 0.0), ~i);
    }
}
