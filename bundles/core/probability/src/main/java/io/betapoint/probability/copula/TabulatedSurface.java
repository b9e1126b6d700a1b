package io.betapoint.probability.copula;

import io.betapoint.probability.marginal.ChebyshevInterpolation;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fast approximation of the second score of a copula of two variables for sampling, by a polynomial of degree 7 in
 * each variable on each of many square cells.
 *
 * <p>A cell is fitted when a sample first falls in it, and the fit is kept only if it agrees with the map to 1e-9. A
 * cell that fails is subdivided once. Where that fails too, and beyond six standard deviations, the exact map is used.
 * A value depends on its point alone, and not on earlier calls or on the thread.
 */
final class TabulatedSurface {
    /** The multiplications and additions of one polynomial. */
    static final long OPERATIONS = 128;

    private static final int TERMS = 8;

    /** Only four samples in a billion lie further out, so mapping those exactly costs nothing. */
    private static final double REACH = 6;

    /** The error of a fit on a cell this wide is 1e-14 times the map's eighth derivative. */
    private static final double CELL_WIDTH = 0.25;

    /** Dividing a cell's sides by this divides the error of a smooth map's fit by 65,000. */
    private static final int SUBDIVISIONS = 4;

    /** It is a fifth of the promised error, which leaves room for the error between the checked points. */
    private static final double FIT_TOLERANCE = 2e-10;

    /** Where the error of a Chebyshev interpolant peaks, as fractions of the way from a cell's centre to its sides. */
    private static final double[] CHECK_POINTS = {-1, -0.38, 0, 0.71, 1};

    private final DoubleBinaryOperator exact;
    private final double left;
    private final double bottom;
    private final double width;
    private final double cellsPerUnit;
    private final int side;

    // This is read without a lock. Entries are immutable, and two threads that fit one cell get the same result.
    private final @Nullable DoubleBinaryOperator[] cells;

    TabulatedSurface(DoubleBinaryOperator exact) {
        this(exact, -REACH, -REACH, CELL_WIDTH, (int) (2 * REACH / CELL_WIDTH));
    }

    private TabulatedSurface(DoubleBinaryOperator exact, double left, double bottom, double width, int side) {
        this.exact = exact;
        this.left = left;
        this.bottom = bottom;
        this.width = width;
        this.cellsPerUnit = 1 / width;
        this.side = side;
        this.cells = new DoubleBinaryOperator[side * side];
    }

    void map(double[] first, double[] second, double[] values, int count) {
        for (int s = 0; s < count; s++) {
            values[s] = value(first[s], second[s]);
        }
    }

    private double value(double a, double b) {
        double column = (a - left) * cellsPerUnit;
        double row = (b - bottom) * cellsPerUnit;
        if (!(column >= 0 && column < side && row >= 0 && row < side)) {
            return exact.applyAsDouble(a, b);
        }
        int index = ((int) column) * side + ((int) row);
        DoubleBinaryOperator cell = cells[index];
        if (cell instanceof Polynomial polynomial) {
            return polynomial.applyAsDouble(a, b);
        }
        if (cell == null) {
            cell = fit(left + Math.floor(column) * width, bottom + Math.floor(row) * width);
            cells[index] = cell;
        }
        return cell.applyAsDouble(a, b);
    }

    private DoubleBinaryOperator fit(double a, double b) {
        double radius = width / 2;
        Polynomial polynomial = new Polynomial(exact, a + radius, b + radius, radius);
        for (double across : CHECK_POINTS) {
            for (double up : CHECK_POINTS) {
                double first = a + radius * (1 + across);
                double second = b + radius * (1 + up);
                double error = polynomial.applyAsDouble(first, second) - exact.applyAsDouble(first, second);
                if (!(Math.abs(error) <= FIT_TOLERANCE)) {
                    return width == CELL_WIDTH
                            ? new TabulatedSurface(exact, a, b, width / SUBDIVISIONS, SUBDIVISIONS)::value
                            : exact;
                }
            }
        }
        return polynomial;
    }

    /** The interpolant of a function at Chebyshev's nodes on a square. */
    private static final class Polynomial implements DoubleBinaryOperator {
        private final double centreA;
        private final double centreB;

        /** The coefficient of a^i b^j about the centre is at {@code TERMS * i + j}. */
        private final double[] c;

        Polynomial(DoubleBinaryOperator f, double centreA, double centreB, double radius) {
            this.centreA = centreA;
            this.centreB = centreB;
            double[] nodes = ChebyshevInterpolation.nodes(TERMS, radius);
            double[][] rows = Arrays.stream(nodes)
                    .mapToObj(a -> ChebyshevInterpolation.coefficients(
                            nodes,
                            Arrays.stream(nodes)
                                    .map(b -> f.applyAsDouble(centreA + a, centreB + b))
                                    .toArray()))
                    .toArray(double[][]::new);
            double[] all = new double[TERMS * TERMS];
            for (int j = 0; j < TERMS; j++) {
                int power = j;
                double[] column = ChebyshevInterpolation.coefficients(
                        nodes,
                        Arrays.stream(rows).mapToDouble(row -> row[power]).toArray());
                for (int i = 0; i < TERMS; i++) {
                    all[TERMS * i + j] = column[i];
                }
            }
            this.c = all;
        }

        /** Evaluates each row by Estrin's scheme, which has a shorter chain of dependent operations than Horner's. */
        @Override
        public double applyAsDouble(double first, double second) {
            double a = first - centreA;
            double b = second - centreB;
            double square = b * b;
            double fourth = square * square;
            double sum = 0;
            for (int at = TERMS * (TERMS - 1); at >= 0; at -= TERMS) {
                double low = c[at] + b * c[at + 1] + square * (c[at + 2] + b * c[at + 3]);
                double high = c[at + 4] + b * c[at + 5] + square * (c[at + 6] + b * c[at + 7]);
                sum = sum * a + (low + fourth * high);
            }
            return sum;
        }
    }
}
