package io.betapoint.optimizer.sqp;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** The Hessian of the Lagrangian by BFGS updates, which Powell's (1978) damping keeps positive definite. */
final class DampedBfgs {
    /** Powell's choice: one update lowers the curvature along its step to no less than this share. */
    private static final double MIN_CURVATURE_SHARE = 0.2;

    private final double[][] matrix;
    private boolean updated;

    /** Starts with the same curvature in every direction. */
    DampedBfgs(int size, double curvature) {
        matrix = new double[size][size];
        for (int j = 0; j < size; j++) {
            matrix[j][j] = curvature;
        }
    }

    /** Takes in how the Lagrangian's gradient has changed over a step. */
    void update(double[] step, double[] change) {
        double[] predicted = Vectors.times(matrix, step);
        double expected = Vectors.dot(step, predicted);
        double found = Vectors.dot(step, change);
        if (!(expected > 0) || !Double.isFinite(expected + found)) {
            return;
        }
        if (!updated && found > 0) {
            // The first curvature was a guess, so the first one measured replaces it (Oren and Luenberger, 1974).
            double factor = Math.max(MIN_CURVATURE_SHARE, found / expected);
            Arrays.setAll(matrix, j -> Vectors.times(factor, matrix[j]));
            updated = true;
            update(step, change);
            return;
        }
        updated = true;
        double weight =
                found >= MIN_CURVATURE_SHARE * expected ? 1 : (1 - MIN_CURVATURE_SHARE) * expected / (expected - found);
        double[] damped = Vectors.plus(Vectors.times(weight, change), 1 - weight, predicted);
        double curvature = Vectors.dot(step, damped);
        for (int i = 0; i < matrix.length; i++) {
            double gained = damped[i] / curvature;
            double lost = predicted[i] / expected;
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] += gained * damped[j] - lost * predicted[j];
            }
        }
    }

    /** The rows of L^-1, where L L' is this matrix with a ridge on its diagonal. Empty if rounding has spoilt it. */
    Optional<double[][]> inverseFactor(double ridge) {
        int n = matrix.length;
        double[][] inverse = new double[n][n];
        for (int i = 0; i < n; i++) {
            // Row i of L is the part of L^-1 that is known so far, times the matrix's row.
            double pivot = matrix[i][i] + ridge;
            inverse[i][i] = 1;
            for (int k = 0; k < i; k++) {
                double entry = 0;
                for (int j = 0; j <= k; j++) {
                    entry += inverse[k][j] * matrix[i][j];
                }
                pivot -= entry * entry;
                for (int j = 0; j <= k; j++) {
                    inverse[i][j] -= entry * inverse[k][j];
                }
            }
            if (!(pivot > 0 && Double.isFinite(pivot))) {
                return Optional.empty();
            }
            inverse[i] = Vectors.times(1 / Math.sqrt(pivot), inverse[i]);
        }
        return Optional.of(inverse);
    }
}
