package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * One limit state in the reduced space: a slice of the real model, and the rest. A point holds the frame's coordinates
 * and then one normal variable for each mode of the problem, of which the rest's z is a combination.
 */
final class Response {
    private final Slice slice;
    private final Rest rest;
    private final double[] loading;
    private final int size;

    Response(Slice slice, Rest rest) {
        this(slice, rest, new double[] {1});
    }

    Response(Slice slice, Rest rest, double[] loading) {
        this.slice = slice;
        this.rest = rest;
        this.loading = loading;
        this.size = slice.frame().size();
    }

    Slice slice() {
        return slice;
    }

    Rest rest() {
        return rest;
    }

    int dimension() {
        return size + loading.length;
    }

    /** What the rest adds to the slice at a point. */
    double added(double[] y) {
        return rest.value(y, z(y));
    }

    double[] values(List<double[]> points) {
        double[] values = slice.values(points);
        Arrays.setAll(values, k -> values[k] + added(points.get(k)));
        return values;
    }

    double value(double[] y) {
        return slice.value(y) + added(y);
    }

    double[] gradient(double[] y) {
        return withRest(slice.gradient(y), y);
    }

    double[] roughGradient(double[] y) {
        return withRest(slice.roughGradient(y), y);
    }

    double[][] hessian(double[] y) {
        double[][] real = slice.hessian(y);
        double[] bending = spread(rest.bending(y, z(y)));
        double[][] hessian = new double[dimension()][];
        Arrays.setAll(
                hessian,
                a -> a < size ? Arrays.copyOf(real[a], dimension()) : Vectors.times(loading[a - size], bending));
        for (int a = 0; a < size; a++) {
            for (int b = size; b < dimension(); b++) {
                hessian[a][b] = hessian[b][a];
            }
        }
        return hessian;
    }

    private double[] withRest(double[] real, double[] y) {
        return Vectors.plus(Arrays.copyOf(real, dimension()), 1, spread(rest.gradient(y, z(y))));
    }

    private double z(double[] y) {
        return Vectors.dot(loading, Arrays.copyOfRange(y, size, y.length));
    }

    /** From derivatives by x and z to derivatives by a point's entries. */
    private double[] spread(double[] derivatives) {
        double[] spread = new double[dimension()];
        Arrays.setAll(spread, i -> i < size ? derivatives[i] : derivatives[size] * loading[i - size]);
        return spread;
    }
}
