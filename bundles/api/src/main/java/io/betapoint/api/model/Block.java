package io.betapoint.api.model;

import java.util.Objects;

/**
 * Points stored variable by variable, so that a loop over the points runs over one array. A block is reused for many
 * evaluations, by one thread at a time.
 */
public final class Block {
    private final double[][] rows;
    private final int capacity;
    private int size;

    private Block(double[][] rows, int capacity) {
        this.rows = rows;
        this.capacity = capacity;
        this.size = capacity;
    }

    /** A full block of zeros. */
    public static Block of(int variables, int capacity) {
        return new Block(new double[variables][capacity], capacity);
    }

    /** A full block over existing rows, each at least {@code capacity} long. */
    public static Block over(double[][] rows, int capacity) {
        return new Block(rows.clone(), capacity);
    }

    public int variables() {
        return rows.length;
    }

    public int capacity() {
        return capacity;
    }

    /** The number of points in use, at the start of each row. */
    public int size() {
        return size;
    }

    public void resize(int points) {
        size = Objects.checkIndex(points, capacity + 1);
    }

    /** One variable's values: the block's own storage. */
    public double[] row(int variable) {
        return rows[variable];
    }

    /** A copy of one point. */
    public double[] point(int index) {
        double[] point = new double[rows.length];
        for (int variable = 0; variable < rows.length; variable++) {
            point[variable] = rows[variable][index];
        }
        return point;
    }

    public void setPoint(int index, double[] point) {
        for (int variable = 0; variable < rows.length; variable++) {
            rows[variable][index] = point[variable];
        }
    }
}
