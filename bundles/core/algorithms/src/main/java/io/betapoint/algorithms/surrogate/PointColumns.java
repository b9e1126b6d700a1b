package io.betapoint.algorithms.surrogate;

import io.betapoint.numerics.RowArithmetic;
import java.util.Arrays;
import java.util.List;

/** Points stored variable by variable, so that their covariances with one other point take vectorized loops. */
final class PointColumns {
    private final double[][] columns;

    /** Takes at least one point. */
    PointColumns(List<double[]> points) {
        columns = new double[points.get(0).length][points.size()];
        for (int s = 0; s < points.size(); s++) {
            double[] point = points.get(s);
            for (int i = 0; i < columns.length; i++) {
                columns[i][s] = point[i];
            }
        }
    }

    /** Writes the squared distances of the first {@code count} points from u, with a weight for each variable. */
    void squaredDistances(double[] u, double[] weights, double[] squares, int count) {
        Arrays.fill(squares, 0, count, 0);
        for (int i = 0; i < columns.length; i += 2) {
            // An odd last variable is paired with itself at no weight, so that the JIT compiler has one loop to
            // compile.
            int next = Math.min(i + 1, columns.length - 1);
            addSquares(squares, i, next, u, weights, count);
        }
    }

    private void addSquares(double[] squares, int i, int j, double[] u, double[] weights, int count) {
        double[] first = columns[i];
        double[] second = columns[j];
        double x = u[i];
        double y = u[j];
        double a = weights[i];
        double b = i == j ? 0 : weights[j];
        for (int s = 0; s < count; s++) {
            double p = first[s] - x;
            double q = second[s] - y;
            squares[s] += a * p * p + b * q * q;
        }
    }

    /** Adds the dot products of the first {@code count} points with a vector. */
    void addProducts(double[] vector, double[] sums, int count) {
        RowArithmetic.addWeighted(sums, vector, columns, 0, count);
    }
}
