package io.betapoint.numerics;

import java.util.Arrays;

/**
 * Householder's reduction of a symmetric matrix. It is written in whole rows, which the JIT compiler vectorizes; EJML's
 * is several times slower at an order of 2,000.
 *
 * @param offDiagonal entry k lies between rows k and k + 1
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Tridiagonal(double[] diagonal, double[] offDiagonal) {
    /** Reads the lower triangle, and overwrites it. The last axis of the new basis lies along {@code lead}. */
    static Tridiagonal of(double[][] lower, double[] lead) {
        int n = lower.length;
        double[] diagonal = new double[n];
        double[] offDiagonal = new double[n - 1];
        reflect(lower, lead.clone(), n);
        for (int row = n - 1; row > 0; row--) {
            diagonal[row] = lower[row][row];
            offDiagonal[row - 1] = reflect(lower, lower[row], row);
        }
        diagonal[0] = lower[0][0];
        return new Tridiagonal(diagonal, offDiagonal);
    }

    /** Applies to the leading block the reflection that takes v to its last axis, and returns v's entry there. */
    private static double reflect(double[][] lower, double[] v, int order) {
        double length = Vectors.norm(Arrays.copyOf(v, order));
        if (length < Double.MIN_NORMAL) {
            return 0;
        }
        double sign = Math.copySign(1, v[order - 1]);
        for (int j = 0; j < order; j++) {
            v[j] /= length;
        }
        v[order - 1] += sign;
        double factor = 1 / Math.abs(v[order - 1]);
        double[] w = new double[order];
        for (int i = 0; i < order; i++) {
            RowArithmetic.add(w, factor * v[i], lower[i], i);
            w[i] = factor * dot(lower[i], v, i + 1);
        }
        RowArithmetic.add(w, -factor / 2 * dot(w, v, order), v, order);
        for (int i = 0; i < order; i++) {
            subtract(lower[i], v[i], w, w[i], v, i + 1);
        }
        return -sign * length;
    }

    private static void subtract(double[] row, double a, double[] x, double b, double[] y, int count) {
        for (int j = 0; j < count; j++) {
            row[j] -= a * x[j] + b * y[j];
        }
    }

    /** Keeps four partial sums, so that the processor need not wait for each addition before it starts the next. */
    private static double dot(double[] x, double[] y, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = 0;
        for (; j < count - 3; j += 4) {
            first += x[j] * y[j];
            second += x[j + 1] * y[j + 1];
            third += x[j + 2] * y[j + 2];
            fourth += x[j + 3] * y[j + 3];
        }
        for (; j < count; j++) {
            first += x[j] * y[j];
        }
        return first + second + third + fourth;
    }
}
