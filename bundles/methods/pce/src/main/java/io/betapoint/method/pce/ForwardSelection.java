package io.betapoint.method.pce;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The columns that forward selection keeps, and their corrected leave-one-out mean square error. */
record ForwardSelection(List<Integer> columns, double error) {
    /** Selection stops after this many columns in a row without a lower error. Terms often help only together. */
    private static final int MAX_FRUITLESS_COLUMNS = 12;

    /** This bounds the time of a fit, and leaves over three points a term in a design of the default limit. */
    private static final int MAX_COLUMNS = 120;

    /** A leave-one-out residual divides by 1 - leverage, which is raised to this where a point is fitted exactly. */
    static final double MIN_LEVERAGE_GAP = 1e-9;

    /** With more columns than this for each point, leverages near 1 make the leave-one-out error unreliable. */
    private static final double MAX_COLUMNS_PER_POINT = 0.6;

    /** A column with less than this part of its squared length left is a combination of those already chosen. */
    private static final double DEPENDENCE_TOLERANCE = 1e-12;

    /** A later column must be better by more than rounding, so that a tie goes to the lower degree. */
    private static final double TIE_TOLERANCE = 1e-9;

    /**
     * Orthogonal least squares: starts with column 0, and adds the one that lowers the residual most. The columns are
     * kept orthogonal to those chosen, so the leverages, and with them the leave-one-out error, cost nothing.
     *
     * @param columns overwritten
     * @param floor an error at which the fit counts as exact
     */
    static ForwardSelection forward(double[][] columns, double[] target, double floor) {
        int n = target.length;
        double[] sizes = Arrays.stream(columns)
                .mapToDouble(column -> Vectors.dot(column, column))
                .toArray();
        double[] residuals = target.clone();
        double[] leverages = new double[n];
        List<Integer> chosen = new ArrayList<>();
        ForwardSelection best = new ForwardSelection(List.of(0), Double.POSITIVE_INFINITY);
        int next = 0;
        while (next >= 0
                && chosen.size()
                        < Math.min(
                                Math.min(MAX_COLUMNS, MAX_COLUMNS_PER_POINT * n),
                                best.columns.size() + MAX_FRUITLESS_COLUMNS)
                && best.error > floor) {
            chosen.add(next);
            double[] axis = Vectors.unit(columns[next]);
            residuals = Vectors.plus(residuals, -Vectors.dot(residuals, axis), axis);
            double sum = 0;
            for (int k = 0; k < n; k++) {
                leverages[k] += axis[k] * axis[k];
                double leftOut = residuals[k] / Math.max(MIN_LEVERAGE_GAP, 1 - leverages[k]);
                sum += leftOut * leftOut;
            }
            // The columns were chosen using all points, so the leave-one-out error is too low, and more so for many
            // columns.
            double penalty = (double) (n + chosen.size()) / (n - chosen.size());
            double error = sum / n * penalty;
            if (error < best.error) {
                best = new ForwardSelection(List.copyOf(chosen), error);
            }
            next = deflate(columns, sizes, axis, residuals);
        }
        return best;
    }

    /** Takes the axis out of every column, and returns the one that then fits the residuals best, or -1. */
    private static int deflate(double[][] columns, double[] sizes, double[] axis, double[] residuals) {
        int best = -1;
        double largest = 0;
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            double along = Vectors.dot(column, axis);
            double size = 0;
            double overlap = 0;
            for (int k = 0; k < column.length; k++) {
                column[k] -= along * axis[k];
                size += column[k] * column[k];
                overlap += column[k] * residuals[k];
            }
            if (size > DEPENDENCE_TOLERANCE * sizes[j] && overlap * overlap / size > largest * (1 + TIE_TOLERANCE)) {
                largest = overlap * overlap / size;
                best = j;
            }
        }
        return best;
    }
}
