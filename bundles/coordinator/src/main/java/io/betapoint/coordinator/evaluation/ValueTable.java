package io.betapoint.coordinator.evaluation;

import java.util.Arrays;

/** Values by fingerprint, in flat arrays: a Hessian by differences brings millions, too many to box. */
final class ValueTable {
    private long[] keys = new long[2 * 64];
    private double[] values = empty(64);
    private int size;

    /** NaN where the point is unknown. */
    double get(Fingerprint point) {
        return values[slot(point.high(), point.low())];
    }

    void put(Fingerprint point, double value) {
        if (4L * ++size > 3L * values.length) {
            long[] oldKeys = keys;
            double[] oldValues = values;
            keys = new long[2 * oldKeys.length];
            values = empty(2 * oldValues.length);
            for (int old = 0; old < oldValues.length; old++) {
                if (!Double.isNaN(oldValues[old])) {
                    store(oldKeys[2 * old], oldKeys[2 * old + 1], oldValues[old]);
                }
            }
        }
        store(point.high(), point.low(), value);
    }

    private void store(long high, long low, double value) {
        int slot = slot(high, low);
        keys[2 * slot] = high;
        keys[2 * slot + 1] = low;
        values[slot] = value;
    }

    private int slot(long high, long low) {
        int slot = (int) low & (values.length - 1);
        while (!Double.isNaN(values[slot]) && (keys[2 * slot] != high || keys[2 * slot + 1] != low)) {
            slot = (slot + 1) & (values.length - 1);
        }
        return slot;
    }

    private static double[] empty(int slots) {
        double[] values = new double[slots];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
