package io.betapoint.method.sfem;

import io.betapoint.numerics.RowArithmetic;
import java.util.Arrays;

/**
 * Solves the Galerkin system D'K D lambda = D'F for the amplitudes lambda at each sample of a chunk, where the columns
 * of D are the basis. It uses Cholesky's method with the samples as the innermost loop, which the JIT compiler
 * vectorizes. The amplitudes of the paper (Eq. 12 and 13) solve only the lower triangle of the same system.
 *
 * <p>An instance belongs to one thread, and is valid until the basis grows.
 */
final class AmplitudeSolver {
    /**
     * The number of samples that are solved together. Each matrix entry then takes 2 KB, so the triangle of a basis of
     * 20 terms takes 420 KB and stays in a second-level cache.
     */
    static final int CHUNK_SIZE = 256;

    private final ReducedBasis basis;
    private final int terms;

    /** Holds a copy of the coefficients and then the matrix's entries, which are made together to align them. */
    private final double[][] rows;

    /** Holds the lower triangle by row, column and sample. Its Cholesky factor overwrites it. */
    private final double[][][] matrix;

    AmplitudeSolver(ReducedBasis basis) {
        this.basis = basis;
        terms = basis.size();
        int entries = basis.isUncoupled() ? terms : terms * (terms + 1) / 2;
        int coefficients = basis.model.stiffnessTerms() + basis.model.loadTerms();
        rows = RowArithmetic.alignedRows(coefficients + entries, CHUNK_SIZE);
        matrix = new double[terms][][];
        for (int i = 0, from = coefficients; i < terms; from += matrix[i++].length) {
            matrix[i] = Arrays.copyOfRange(rows, from, from + (basis.isUncoupled() ? 1 : i + 1));
        }
    }

    /** Fills one row of amplitudes for each basis vector. A sample that has no solution gets NaN. */
    void solve(double[][] coefficients, double[][] amplitudes, int size) {
        for (int k = 0; k < coefficients.length; k++) {
            System.arraycopy(coefficients[k], 0, rows[k], 0, size);
        }
        for (int i = 0; i < terms; i++) {
            double[][] row = matrix[i];
            int diagonal = row.length - 1;
            for (int j = 0; j <= diagonal; j++) {
                Arrays.fill(row[j], 0, size, 0);
                RowArithmetic.addWeighted(row[j], basis.stiffness(i, i - diagonal + j), rows, 0, size);
            }
            if (needsFactorization()) {
                factorRow(i, size);
            }
            Arrays.fill(amplitudes[i], 0, size, 0);
            RowArithmetic.addWeighted(amplitudes[i], basis.loads(i), rows, basis.model.stiffnessTerms(), size);
            subtractProducts(amplitudes[i], row, amplitudes, diagonal, size);
            divide(amplitudes[i], row[diagonal], size);
        }
        for (int i = terms - 1; needsFactorization() && i >= 0; i--) {
            divide(amplitudes[i], matrix[i][i], size);
            for (int j = 0; j < i; j++) {
                RowArithmetic.addProduct(amplitudes[j], -1, matrix[i][j], amplitudes[i], size);
            }
        }
    }

    private boolean needsFactorization() {
        return basis.reprojects && !basis.isUncoupled();
    }

    private void factorRow(int i, int size) {
        for (int j = 0; j < i; j++) {
            subtractProducts(matrix[i][j], matrix[i], matrix[j], j, size);
            divide(matrix[i][j], matrix[j][j], size);
        }
        subtractProducts(matrix[i][i], matrix[i], matrix[i], i, size);
        RowArithmetic.root(matrix[i][i], size);
    }

    /** Subtracts left[k] times right[k], sample by sample, for each k below {@code count}. */
    private static void subtractProducts(double[] target, double[][] left, double[][] right, int count, int size) {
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
