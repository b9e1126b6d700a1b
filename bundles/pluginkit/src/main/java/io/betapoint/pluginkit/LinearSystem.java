package io.betapoint.pluginkit;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Solves dense linear systems by Householder's QR decomposition. A matrix is an array of rows, and no argument is
 * changed. The units of the unknowns do not affect whether a matrix counts as singular.
 */
public final class LinearSystem {
    /**
     * A column of length 1 that is this close to the span of those before it counts as dependent. Rounding would leave
     * the solution about three digits.
     */
    private static final double MIN_INDEPENDENCE = 1e-13;

    private LinearSystem() {}

    /**
     * Returns the x for which A x = b, or nothing if A is singular to working precision.
     *
     * @throws IllegalArgumentException if A is not square, b does not fit it, or an entry is not finite
     */
    public static Optional<double[]> solve(double[][] a, double[] b) {
        if (columns(a, b) != a.length) {
            throw new IllegalArgumentException("the matrix has " + a.length + " rows but " + a[0].length + " columns");
        }
        // Scale the equations too. That would change a least-squares solution, but does not change an exact one.
        // Their sizes are measured with the columns scaled, so that the units of the unknowns drop out.
        RealMatrix balanced = new Array2DRowRealMatrix(a);
        scaleColumns(balanced);
        double[][] scaled = new double[a.length][];
        double[] right = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            double factor = inverseScale(balanced.getRow(i));
            scaled[i] = Vectors.times(factor, a[i]);
            right[i] = factor * b[i];
        }
        return leastSquares(scaled, right);
    }

    /**
     * Returns the x that minimizes |A x - b|, or nothing if the columns of A are dependent to working precision, as
     * they are if there are fewer rows than columns.
     *
     * @throws IllegalArgumentException if the rows differ in length, b does not fit them, or an entry is not finite
     */
    public static Optional<double[]> leastSquares(double[][] a, double[] b) {
        if (a.length < columns(a, b)) {
            return Optional.empty();
        }
        RealMatrix matrix = new Array2DRowRealMatrix(a);
        double[] factors = scaleColumns(matrix);
        DecompositionSolver solver = new QRDecomposition(matrix, MIN_INDEPENDENCE).getSolver();
        return solver.isNonSingular()
                ? Optional.of(solver.solve(new ArrayRealVector(b))
                        .ebeMultiply(new ArrayRealVector(factors))
                        .toArray())
                : Optional.empty();
    }

    /** Brings each column to a length near 1, and returns the factors. */
    private static double[] scaleColumns(RealMatrix matrix) {
        double[] factors = new double[matrix.getColumnDimension()];
        for (int j = 0; j < factors.length; j++) {
            factors[j] = inverseScale(matrix.getColumn(j));
            matrix.setColumn(j, Vectors.times(factors[j], matrix.getColumn(j)));
        }
        return factors;
    }

    /** Returns a power of two near the inverse of the length, so that scaling by it rounds nothing. */
    private static double inverseScale(double[] vector) {
        double length = Vectors.norm(vector);
        return Math.scalb(1.0, length == 0 ? 0 : -Math.getExponent(length));
    }

    private static int columns(double[][] a, double[] b) {
        if (a.length == 0
                || a.length != b.length
                || Arrays.stream(a).anyMatch(row -> row.length == 0 || row.length != a[0].length)) {
            throw new IllegalArgumentException("the matrix needs rows of one length, one for each entry of b");
        }
        if (!Vectors.isFinite(b) || !Arrays.stream(a).allMatch(Vectors::isFinite)) {
            throw new IllegalArgumentException("the system has an entry that is not finite");
        }
        return a[0].length;
    }
}
