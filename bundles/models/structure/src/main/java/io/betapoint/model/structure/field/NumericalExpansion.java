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
 * The eigenvectors of the correlation matrix of any points, each point counting alike. A pivoted Cholesky factor
 * (Harbrecht, Peters and Schneider) stands for the matrix, so the work is linear in the points. With as many columns as
 * points it is exact; with fewer it holds a little less variance, and the share says so.
 */
public final class NumericalExpansion {
    private static final int LEAST_COLUMNS = 400;
    private static final int MOST_COLUMNS = 1500;
    private static final int COLUMNS_PER_TERM = 5;

    /** A point with less variance than this left is explained by the others, up to rounding. */
    private static final double EXPLAINED = 1e-12;

    private NumericalExpansion() {}

    /** Takes a length for each axis that counts. The field is constant along the others. */
    public static Expansion of(
            List<double[]> points, double[] lengths, ToDoubleFunction<double[]> kernel, Truncation truncation) {
        double[][] columns = factor(points, lengths, kernel, truncation);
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
        return new Expansion(byPoint(byTerm), Math.min(1, kept));
    }

    private static double[][] factor(
            List<double[]> points, double[] lengths, ToDoubleFunction<double[]> kernel, Truncation truncation) {
        int size = points.size();
        double[][] columns = new double[Math.min(size, MOST_COLUMNS)][];
        double[] left = new double[size];
        Arrays.fill(left, 1);
        double[] offset = new double[lengths.length];
        int rank = 0;
        while (rank < columns.length && !isEnough(rank, Arrays.stream(left).sum() / size, truncation)) {
            int pivot = 0;
            for (int p = 1; p < size; p++) {
                pivot = left[p] > left[pivot] ? p : pivot;
            }
            if (left[pivot] < EXPLAINED) {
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
            double root = Math.sqrt(left[pivot]);
            for (int p = 0; p < size; p++) {
                column[p] /= root;
                left[p] -= column[p] * column[p];
            }
            columns[rank++] = column;
        }
        return Arrays.copyOf(columns, rank);
    }

    /** The factor must go well past the truncation for its leading modes to be those of the matrix. */
    private static boolean isEnough(int rank, double shareLeft, Truncation truncation) {
        return rank >= LEAST_COLUMNS
                && (rank >= COLUMNS_PER_TERM * truncation.terms() || shareLeft <= (1 - truncation.share()) / 2);
    }

    /** Also turns each mode so that its largest value is positive, which gives its variable a meaning. */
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
