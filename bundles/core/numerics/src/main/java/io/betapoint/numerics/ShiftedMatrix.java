package io.betapoint.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A symmetric matrix as the eigenvalue routines take it: without its zero rows, scaled, and shifted. */
final class ShiftedMatrix {
    /**
     * Moves all eigenvalues of the scaled matrix away from zero. The QR iteration seeks each one to relative accuracy,
     * and never ends on the rounding noise that fills a Hessian of low rank.
     */
    private static final double SHIFT = 2;

    private final double[][] matrix;
    private final double scale;

    /** The rows that are not all zero. Variables that enter linearly need no part in the cubic work. */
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

    /** The vector with other entries in the active rows. */
    double[] with(double[] vector, IntToDoubleFunction entries) {
        double[] changed = vector.clone();
        for (int k = 0; k < order(); k++) {
            changed[active[k]] = entries.applyAsDouble(k);
        }
        return changed;
    }

    /** Those of the original matrix, from those of its {@link #rows}. */
    double[] eigenvalues(IntToDoubleFunction shifted) {
        return with(new double[matrix.length], k -> (shifted.applyAsDouble(k) - SHIFT) * scale);
    }

    void require(boolean converged) {
        if (!converged) {
            throw new ArithmeticException(
                    "the eigenvalues of a matrix of order " + matrix.length + " did not converge");
        }
    }
}
