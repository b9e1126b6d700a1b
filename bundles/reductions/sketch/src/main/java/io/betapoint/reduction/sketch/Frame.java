package io.betapoint.reduction.sketch;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The coordinates that stay on the real model: the strong variables, and then one direction for each known gradient of
 * the weak ones. All that lies across them is the rest.
 */
final class Frame {
    private final int dimension;
    private final int[] kept;
    private final List<double[]> directions = new ArrayList<>();

    Frame(int dimension, BitSet strong, List<double[]> gradients) {
        this.dimension = dimension;
        this.kept = strong.stream().toArray();
        for (double[] gradient : gradients) {
            double[] weak = across(gradient);
            // Less than this is of no account in pf, and may be rounding.
            if (Vectors.norm(weak) > 1e-3 * Vectors.norm(gradient)) {
                directions.add(Vectors.unit(weak));
            }
        }
    }

    static Frame empty(int dimension) {
        return new Frame(dimension, new BitSet(), List.of());
    }

    /** The number of variables in the whole space. */
    int dimension() {
        return dimension;
    }

    /** The number of coordinates. */
    int size() {
        return kept.length + directions.size();
    }

    int[] kept() {
        return kept.clone();
    }

    /** Orthonormal, and zero in the strong variables. */
    List<double[]> directions() {
        return Collections.unmodifiableList(directions);
    }

    /** The part of a vector that belongs to the rest. */
    double[] across(double[] vector) {
        double[] rest = Vectors.replace(vector, kept, new double[kept.length]);
        for (double[] direction : directions) {
            rest = Vectors.plus(rest, -Vectors.dot(rest, direction), direction);
        }
        return rest;
    }

    /** A full-size random value of the rest. */
    double[] draw(long seed) {
        double[] normal = new double[dimension];
        new NormalStream(seed).fill(normal, dimension);
        return across(normal);
    }

    double[] coordinates(double[] vector) {
        double[] x = Arrays.copyOf(Vectors.select(vector, kept), size());
        for (int d = 0; d < directions.size(); d++) {
            x[kept.length + d] = Vectors.dot(directions.get(d), vector);
        }
        return x;
    }

    /** The point with these coordinates and this value of the rest. Entries of x past {@link #size} are ignored. */
    double[] point(double[] x, double[] rest) {
        double[] point = Vectors.replace(rest, kept, x);
        for (int d = 0; d < directions.size(); d++) {
            point = Vectors.plus(point, x[kept.length + d], directions.get(d));
        }
        return point;
    }

    /** The vector with these coordinates and nothing in the rest. */
    double[] lift(double[] x) {
        return point(x, new double[dimension]);
    }

    /** Writes a block of points as {@link #point} makes them, into one whose rows already hold the rest. */
    void write(Block x, int from, double[] rest, Block points) {
        for (int i = 0; i < dimension && !directions.isEmpty(); i++) {
            double[] row = points.row(i);
            Arrays.fill(row, 0, points.size(), rest[i]);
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
