package io.betapoint.reduction.sketch.space;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The subspace in which the real model is called. Its coordinates are the strong variables, followed by one direction
 * for each known gradient of the weak ones, made orthonormal by Gram-Schmidt. Its orthogonal complement is the
 * remainder.
 */
public final class RetainedSubspace {

    /** A smaller part of a gradient holds under a millionth of the variance of g, and may be only rounding. */
    private static final double MIN_DIRECTION_SHARE = 1e-3;

    private final int dimension;
    private final int[] kept;
    private final List<double[]> directions = new ArrayList<>();

    public RetainedSubspace(int dimension, BitSet strong, List<double[]> gradients) {
        this.dimension = dimension;
        this.kept = strong.stream().toArray();
        for (double[] gradient : gradients) {
            double[] weak = projectOut(gradient);
            if (Vectors.norm(weak) > MIN_DIRECTION_SHARE * Vectors.norm(gradient)) {
                directions.add(Vectors.unit(weak));
            }
        }
    }

    public static RetainedSubspace empty(int dimension) {
        return new RetainedSubspace(dimension, new BitSet(), List.of());
    }

    /** The number of variables in the whole space. */
    public int dimension() {
        return dimension;
    }

    /** The number of coordinates. */
    public int size() {
        return kept.length + directions.size();
    }

    public int[] kept() {
        return kept.clone();
    }

    /** Orthonormal, and zero in the strong variables. */
    public List<double[]> directions() {
        return Collections.unmodifiableList(directions);
    }

    /** Removes a vector's part in this subspace, which leaves its part in the remainder. */
    public double[] projectOut(double[] vector) {
        double[] remainder = Vectors.replace(vector, kept, new double[kept.length]);
        for (double[] direction : directions) {
            remainder = Vectors.plus(remainder, -Vectors.dot(remainder, direction), direction);
        }
        return remainder;
    }

    /** Draws the remainder from its standard normal distribution. */
    public double[] draw(long seed) {
        double[] normal = new double[dimension];
        new NormalStream(seed).fill(normal, dimension);
        return projectOut(normal);
    }

    public double[] coordinates(double[] vector) {
        double[] x = Arrays.copyOf(Vectors.select(vector, kept), size());
        for (int d = 0; d < directions.size(); d++) {
            x[kept.length + d] = Vectors.dot(directions.get(d), vector);
        }
        return x;
    }

    /**
     * The point with the coordinates x and this value of the remainder. Entries of x past {@link #size} are ignored.
     */
    public double[] point(double[] x, double[] remainder) {
        double[] point = Vectors.replace(remainder, kept, x);
        for (int d = 0; d < directions.size(); d++) {
            point = Vectors.plus(point, x[kept.length + d], directions.get(d));
        }
        return point;
    }

    /** The full-space vector with the coordinates x and a remainder of zero. */
    public double[] lift(double[] x) {
        return point(x, new double[dimension]);
    }

    /** Writes a block of points as {@link #point} makes them. The block's rows must already hold the remainder. */
    void write(Block x, int from, double[] remainder, Block points) {
        for (int i = 0; i < dimension && !directions.isEmpty(); i++) {
            double[] row = points.row(i);
            Arrays.fill(row, 0, points.size(), remainder[i]);
            for (int d = 0; d < directions.size(); d++) {
                double cosine = directions.get(d)[i];
                double[] along = x.row(kept.length + d);
                for (int s = 0; s < points.size(); s++) {
                    row[s] += cosine * along[from + s];
                }
            }
        }
        for (int k = 0; k < kept.length; k++) {
            System.arraycopy(x.row(k), from, points.row(kept[k]), 0, points.size());
        }
    }
}
