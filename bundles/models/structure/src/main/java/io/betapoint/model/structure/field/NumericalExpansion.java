package io.betapoint.model.structure.field;

import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.SymmetricEigendecomposition;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Computes a Karhunen-Loeve expansion from the eigenvectors of the correlation matrix C of any points, all with equal
 * weight. C is approximated as L L' by the pivoted Cholesky decomposition of Harbrecht, Peters and Schneider (2012).
 * The modes are L v for the eigenvectors v of the small matrix L'L, so the work is linear in the points.
 *
 * <p>With as many columns as points the expansion is exact. With fewer it keeps a little less variance, and the
 * reported share is the one that it keeps.
 */
public final class NumericalExpansion {
    /** An eigenproblem of this order is cheap, so up to this many points are always expanded exactly. */
    private static final int MIN_COLUMNS = 400;
    /** The eigenproblem of L'L costs the cube of the columns, which is some seconds at this size. */
    private static final int MAX_COLUMNS = 1500;
    /** The leading modes of L L' approach those of C only if L has several times as many columns. */
    private static final int COLUMNS_PER_TERM = 5;

    /** A point whose residual variance is below this is determined by the earlier pivots, up to rounding. */
    private static final double MIN_PIVOT = 1e-12;

    private NumericalExpansion() {}

    /** Takes a correlation length for each of the first axes. The field is constant along the others. */
    public static KarhunenLoeveExpansion of(
            List<double[]> points, double[] lengths, ToDoubleFunction<double[]> kernel, Truncation truncation) {
        double[][] columns = pivotedCholesky(points, lengths, kernel, truncation);
        double[][] gram = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = Vectors.dot(columns[i], columns[j]);
                gram[j][i] = gram[i][j];
            }
        }
        SymmetricEigendecomposition spectrum = SymmetricEigendecomposition.of(gram);
        double[] eigenvalues = spectrum.eigenvalues();
        int[] order = IntStream.range(0, columns.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigenvalues[k]))
                .mapToInt(k -> k)
                .toArray();
        int terms = 0;
        double kept = 0;
        while (terms < order.length && !truncation.isMet(terms, kept)) {
            kept += eigenvalues[order[terms++]] / points.size();
        }

        double[][] byTerm = new double[terms][points.size()];
        for (int j = 0; j < columns.length; j++) {
            double[] unit = new double[columns.length];
            unit[j] = 1;
            double[] components = spectrum.coordinates(unit);
            for (int term = 0; term < terms; term++) {
                RowArithmetic.add(byTerm[term], components[order[term]], columns[j], points.size());
            }
        }
        return new KarhunenLoeveExpansion(byPoint(byTerm), Math.min(1, kept));
    }

    /** Returns the columns of L, each pivoted on the point with the largest residual variance. */
    private static double[][] pivotedCholesky(
            List<double[]> points, double[] lengths, ToDoubleFunction<double[]> kernel, Truncation truncation) {
        int size = points.size();
        double[][] columns = new double[Math.min(size, MAX_COLUMNS)][];
        double[] residual = new double[size];
        Arrays.fill(residual, 1);
        double[] offset = new double[lengths.length];
        int rank = 0;
        while (rank < columns.length && !isEnough(rank, Arrays.stream(residual).sum() / size, truncation)) {
            int pivot = 0;
            for (int p = 1; p < size; p++) {
                pivot = residual[p] > residual[pivot] ? p : pivot;
            }
            if (residual[pivot] < MIN_PIVOT) {
                break;
            }
            double[] column = new double[size];
            for (int p = 0; p < size; p++) {
                for (int axis = 0; axis < offset.length; axis++) {
                    offset[axis] = (points.get(p)[axis] - points.get(pivot)[axis]) / lengths[axis];
                }
                column[p] = kernel.applyAsDouble(offset);
            }
            double[] weights = new double[rank];
            for (int j = 0; j < rank; j++) {
                weights[j] = -columns[j][pivot];
            }
            RowArithmetic.addWeighted(column, weights, columns, 0, size);
            double root = Math.sqrt(residual[pivot]);
            for (int p = 0; p < size; p++) {
                column[p] /= root;
                residual[p] -= column[p] * column[p];
            }
            columns[rank++] = column;
        }
        return Arrays.copyOf(columns, rank);
    }

    /**
     * Tells whether L has enough columns for the terms, or leaves out at most half of the variance that may be lost.
     */
    private static boolean isEnough(int rank, double residualShare, Truncation truncation) {
        return rank >= MIN_COLUMNS
                && (rank >= COLUMNS_PER_TERM * truncation.terms() || residualShare <= (1 - truncation.share()) / 2);
    }

    /** Transposes the modes, and signs each so that its largest entry is positive, which fixes its variable's sign. */
    private static double[][] byPoint(double[][] byTerm) {
        double[][] modes = new double[byTerm[0].length][byTerm.length];
        for (int term = 0; term < byTerm.length; term++) {
            double sign = Math.signum(byTerm[term][Vectors.largest(byTerm[term], 1)[0]]);
            for (int p = 0; p < modes.length; p++) {
                modes[p][term] = sign * byTerm[term][p];
            }
        }
        return modes;
    }
}
