package io.betapoint.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Prepares a symmetric matrix A for the QR iteration: it drops the zero rows, and forms A / |A| + 2 I. */
final class ShiftedMatrix {
    /**
     * The scaled eigenvalues lie between -1 and 1, so this shift keeps them all away from zero. The QR iteration seeks
     * each to relative accuracy, and would never converge on the rounding noise in a Hessian of low rank.
     */
    private static final double SHIFT = 2;

    private final double[][] matrix;
    private final double scale;

    /** The indices of the rows that are not all zero. A variable that enters g linearly then adds no O(n^3) work. */
    private final int[] active;

    ShiftedMatrix(double[][] matrix) {
        this.matrix = matrix;
        double[] norms = Arrays.stream(matrix).mapToDouble(Vectors::norm).toArray();
        active = IntStream.range(0, matrix.length).filter(i -> norms[i] > 0).toArray();
        scale = Vectors.norm(norms);
    }

    int order() {
        return active.length;
    }

    double[][] rows() {
        double[][] rows = new double[order()][];
        for (int row = 0; row < order(); row++) {
            rows[row] = active(matrix[active[row]]);
            for (int column = 0; column < order(); column++) {
                rows[row][column] /= scale;
            }
            rows[row][row] += SHIFT;
        }
        return rows;
    }

    double[] active(double[] vector) {
        return Vectors.select(vector, active);
    }

    /** Returns a copy of the vector in which the entries of the nonzero rows are replaced. */
    double[] with(double[] vector, IntToDoubleFunction entries) {
        double[] changed = vector.clone();
        for (int k = 0; k < order(); k++) {
            changed[active[k]] = entries.applyAsDouble(k);
        }
        return changed;
    }

    /** Recovers the eigenvalues of the original matrix from those of {@link #rows}. */
    double[] eigenvalues(IntToDoubleFunction shifted) {
        return with(new double[matrix.length], k -> (shifted.applyAsDouble(k) - SHIFT) * scale);
    }

    void requireConverged(boolean converged) {
        if (!converged) {
            throw new ArithmeticException(
                    "the eigenvalues of a matrix of order " + matrix.length + " did not converge");
        }
    }
}
