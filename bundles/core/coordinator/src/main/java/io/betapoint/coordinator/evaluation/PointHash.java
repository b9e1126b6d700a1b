package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.Seeds;

/**
 * Stands for a point in 128 bits, since the n points of one gradient would otherwise take n^2 numbers to remember. It
 * is a sum over the coordinates, so moving one changes it in constant time.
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
