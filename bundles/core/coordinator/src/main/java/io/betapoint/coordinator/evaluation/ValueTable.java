package io.betapoint.coordinator.evaluation;

import java.util.Arrays;

/**
 * A hash table from points to their outputs, with linear probing in flat arrays. A Hessian by differences can have
 * millions of points, too many to box. NaN marks an empty slot.
 */
final class ValueTable {

    /** A power of two, since a slot is found by masking the hash. The table doubles when it is three quarters full. */
    private static final int INITIAL_SLOTS = 64;

    private final int outputs;
    private long[] keys = new long[2 * INITIAL_SLOTS];
    private double[] values;
    private int size;

    ValueTable(int outputs) {
        this.outputs = outputs;
        this.values = empty(INITIAL_SLOTS * outputs);
    }

    /** NaN where the point is unknown. */
    double get(PointHash point, int output) {
        return values[outputs * slot(point.high(), point.low()) + output];
    }

    void put(PointHash point, double[] all) {
        if (8L * ++size > 3L * keys.length) {
            long[] oldKeys = keys;
            double[] oldValues = values;
            keys = new long[2 * oldKeys.length];
            values = empty(2 * oldValues.length);
            for (int old = 0; 2 * old < oldKeys.length; old++) {
                if (!Double.isNaN(oldValues[outputs * old])) {
                    store(oldKeys[2 * old], oldKeys[2 * old + 1], oldValues, outputs * old);
                }
            }
        }
        store(point.high(), point.low(), all, 0);
    }

    private void store(long high, long low, double[] source, int from) {
        int slot = slot(high, low);
        keys[2 * slot] = high;
        keys[2 * slot + 1] = low;
        System.arraycopy(source, from, values, outputs * slot, outputs);
    }

    private int slot(long high, long low) {
        int mask = keys.length / 2 - 1;
        int slot = (int) low & mask;
        while (!Double.isNaN(values[outputs * slot]) && (keys[2 * slot] != high || keys[2 * slot + 1] != low)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private static double[] empty(int slots) {
        double[] values = new double[slots];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
