package io.betapoint.reduction.sketch.space;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * One failure mode in the reduced space: a slice of the real model plus the model of the remainder. A point y holds the
 * retained coordinates, followed by one standard normal variable for each mode of the system. This mode's z is their
 * product with its unit {@code loading} vector, which correlates the remainders of different modes.
 */
public final class ReducedMode {
    private final SubspaceSlice slice;
    private final RemainderModel remainder;
    private final double[] loading;
    private final int size;

    public ReducedMode(SubspaceSlice slice, RemainderModel remainder) {
        this(slice, remainder, new double[] {1});
    }

    public ReducedMode(SubspaceSlice slice, RemainderModel remainder, double[] loading) {
        this.slice = slice;
        this.remainder = remainder;
        this.loading = loading;
        this.size = slice.subspace().size();
    }

    public SubspaceSlice slice() {
        return slice;
    }

    public RemainderModel remainder() {
        return remainder;
    }

    public int dimension() {
        return size + loading.length;
    }

    /** What the remainder adds to the slice at a point. */
    double remainderValue(double[] y) {
        return remainder.value(y, z(y));
    }

    public double[] values(List<double[]> points) {
        double[] values = slice.values(points);
        Arrays.setAll(values, k -> values[k] + remainderValue(points.get(k)));
        return values;
    }

    public double value(double[] y) {
        return slice.value(y) + remainderValue(y);
    }

    public double[] gradient(double[] y) {
        return withRemainder(slice.gradient(y), y);
    }

    public double[] forwardGradient(double[] y) {
        return withRemainder(slice.forwardGradient(y), y);
    }

    double[][] hessian(double[] y) {
        double[][] real = slice.hessian(y);
        double[] gradientByZ = chainToPoint(remainder.gradientByZ(y, z(y)));
        double[][] hessian = new double[dimension()][];
        Arrays.setAll(
                hessian,
                a -> a < size ? Arrays.copyOf(real[a], dimension()) : Vectors.times(loading[a - size], gradientByZ));
        for (int a = 0; a < size; a++) {
            for (int b = size; b < dimension(); b++) {
                hessian[a][b] = hessian[b][a];
            }
        }
        return hessian;
    }

    private double[] withRemainder(double[] real, double[] y) {
        return Vectors.plus(Arrays.copyOf(real, dimension()), 1, chainToPoint(remainder.gradient(y, z(y))));
    }

    private double z(double[] y) {
        return Vectors.dot(loading, Arrays.copyOfRange(y, size, y.length));
    }

    /** Applies the chain rule to turn derivatives by x and z into derivatives by the entries of y. */
    private double[] chainToPoint(double[] derivatives) {
        double[] byPoint = new double[dimension()];
        Arrays.setAll(byPoint, i -> i < size ? derivatives[i] : derivatives[size] * loading[i - size]);
        return byPoint;
    }
}
