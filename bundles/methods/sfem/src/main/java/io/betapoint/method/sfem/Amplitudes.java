package io.betapoint.method.sfem;

import io.betapoint.numerics.RowArithmetic;
import java.util.Arrays;

/**
 * Solves D' K D lambda = D' F for each sample of a block, with each step a loop over the samples. The paper's
 * amplitudes solve the lower triangle of the same system. For one thread, and the basis as it was when this was made.
 */
final class Amplitudes {
    /** Samples that are worked on together: few enough for their matrices to stay in cache. */
    static final int CHUNK = 256;

    private final Basis basis;
    private final int terms;

    /** The lower triangle, and then its Cholesky factor. */
    private final double[][][] matrix;

    Amplitudes(Basis basis) {
        this.basis = basis;
        terms = basis.size();
        matrix = new double[terms][][];
        Arrays.setAll(matrix, i -> new double[basis.isUncoupled() ? 1 : i + 1][CHUNK]);
    }

    /** Fills a row for each term from the rows of the coefficients. A sample that has no solution gets NaN. */
    void solve(double[][] coefficients, double[][] amplitudes, int size) {
        for (int i = 0; i < terms; i++) {
            double[][] row = matrix[i];
            int diagonal = row.length - 1;
            for (int j = 0; j <= diagonal; j++) {
                Arrays.fill(row[j], 0, size, 0);
                RowArithmetic.addWeighted(row[j], basis.stiffness(i, i - diagonal + j), coefficients, 0, size);
            }
            if (isFactored()) {
                factor(i, size);
            }
            Arrays.fill(amplitudes[i], 0, size, 0);
            RowArithmetic.addWeighted(amplitudes[i], basis.loads(i), coefficients, basis.model.stiffnessTerms(), size);
            subtract(amplitudes[i], row, amplitudes, diagonal, size);
            divide(amplitudes[i], row[diagonal], size);
        }
        for (int i = terms - 1; isFactored() && i >= 0; i--) {
            divide(amplitudes[i], matrix[i][i], size);
            for (int j = 0; j < i; j++) {
                RowArithmetic.addProduct(amplitudes[j], -1, matrix[i][j], amplitudes[i], size);
            }
        }
    }

    private boolean isFactored() {
        return basis.reprojects && !basis.isUncoupled();
    }

    private void factor(int i, int size) {
        for (int j = 0; j < i; j++) {
            subtract(matrix[i][j], matrix[i], matrix[j], j, size);
            divide(matrix[i][j], matrix[j][j], size);
        }
        subtract(matrix[i][i], matrix[i], matrix[i], i, size);
        RowArithmetic.root(matrix[i][i], size);
    }

    /** Subtracts the products of the first {@code count} pairs of rows. */
    private static void subtract(double[] target, double[][] left, double[][] right, int count, int size) {
        int k = 0;
        for (; k + 2 <= count; k += 2) {
            subtractTwo(target, left[k], right[k], left[k + 1], right[k + 1], size);
        }
        if (k < count) {
            RowArithmetic.addProduct(target, -1, left[k], right[k], size);
        }
    }

    private static void subtractTwo(double[] target, double[] a, double[] b, double[] c, double[] d, int size) {
        for (int s = 0; s < size; s++) {
            target[s] -= a[s] * b[s] + c[s] * d[s];
        }
    }

    private static void divide(double[] target, double[] divisor, int size) {
        for (int s = 0; s < size; s++) {
            target[s] /= divisor[s];
        }
    }
}
