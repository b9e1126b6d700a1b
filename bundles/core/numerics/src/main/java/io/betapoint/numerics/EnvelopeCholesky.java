package io.betapoint.numerics;

/**
 * Cholesky's factorization of a symmetric matrix that is stored by rows, each from its first entry to the diagonal.
 * The factor has no entry before those, so it takes the matrix's place.
 */
public final class EnvelopeCholesky {
    /** This many rows are reduced together, so that their sums overlap in the processor and share each earlier row. */
    private static final int BAND = 4;

    private EnvelopeCholesky() {}

    /**
     * Overwrites the rows with the factor's. Each sum is taken in the order of its columns, whatever the blocking.
     *
     * @return the first row whose pivot is not above {@code minPivot}, after which the rows are of no use; or -1
     */
    public static int factor(double[][] rows, double minPivot) {
        for (int top = 0; top < rows.length; top += BAND) {
            int end = Math.min(rows.length, top + BAND);
            int shared = end - top == BAND && haveOneStart(rows, top) ? top : 0;
            for (int column = start(rows, top); column < shared; column++) {
                reduceBand(rows, top, column);
            }
            for (int row = top; row < end; row++) {
                double[] entries = rows[row];
                for (int column = Math.max(shared, start(rows, row)); column < row; column++) {
                    entries[column - start(rows, row)] =
                            remainder(rows, row, column) / rows[column][rows[column].length - 1];
                }
                double pivot = remainder(rows, row, row);
                if (!(pivot > minPivot)) {
                    return row;
                }
                entries[entries.length - 1] = Math.sqrt(pivot);
            }
        }
        return -1;
    }

    private static int start(double[][] rows, int row) {
        return row + 1 - rows[row].length;
    }

    private static boolean haveOneStart(double[][] rows, int top) {
        int start = start(rows, top);
        return start(rows, top + 1) == start && start(rows, top + 2) == start && start(rows, top + 3) == start;
    }

    /** An entry, less the products of its row and its column's row over the earlier columns. */
    private static double remainder(double[][] rows, int row, int column) {
        double[] entries = rows[row];
        double[] other = rows[column];
        int at = column - start(rows, row);
        int shift = other.length - 1 - at;
        double value = entries[at];
        for (int k = Math.max(0, -shift); k < at; k++) {
            value -= entries[k] * other[k + shift];
        }
        return value;
    }

    /** Completes one column of the band's rows. */
    private static void reduceBand(double[][] rows, int top, int column) {
        double[] p = rows[top];
        double[] q = rows[top + 1];
        double[] r = rows[top + 2];
        double[] t = rows[top + 3];
        double[] other = rows[column];
        int at = column - start(rows, top);
        int shift = other.length - 1 - at;
        double a = p[at];
        double b = q[at];
        double c = r[at];
        double d = t[at];
        for (int k = Math.max(0, -shift); k < at; k++) {
            double entry = other[k + shift];
            a -= p[k] * entry;
            b -= q[k] * entry;
            c -= r[k] * entry;
            d -= t[k] * entry;
        }
        double diagonal = other[other.length - 1];
        p[at] = a / diagonal;
        q[at] = b / diagonal;
        r[at] = c / diagonal;
        t[at] = d / diagonal;
    }
}
