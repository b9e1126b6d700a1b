package io.betapoint.model.structure;

import io.betapoint.numerics.Vectors;

/**
 * The rectangular Kirchhoff element of Melosh, and Zienkiewicz and Cheung. Its corners run anticlockwise from the lower
 * left, and each has the freedoms w, dw/dx and dw/dy.
 */
final class Mzc {
    static final int FREEDOMS = 12;

    private static final int[] XI = {-1, 1, 1, -1};
    private static final int[] ETA = {-1, -1, 1, 1};
    private static final double[] GAUSS_POINTS = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
    private static final double[] GAUSS_WEIGHTS = {5.0 / 9, 8.0 / 9, 5.0 / 9};

    private final double a;
    private final double b;
    private final double poisson;

    Mzc(double width, double height, double poisson) {
        this.a = width / 2;
        this.b = height / 2;
        this.poisson = poisson;
    }

    /** The stiffness matrix for E t^3 = 1, row by row. */
    double[] stiffness() {
        double[] matrix = new double[FREEDOMS * FREEDOMS];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                double[][] bends = curvatures(GAUSS_POINTS[i], GAUSS_POINTS[j]);
                double[][] moments = moments(bends);
                double area = GAUSS_WEIGHTS[i] * GAUSS_WEIGHTS[j] * a * b;
                for (int k = 0; k < matrix.length; k++) {
                    int r = k / FREEDOMS;
                    int c = k % FREEDOMS;
                    matrix[k] += area
                            * (moments[0][r] * bends[0][c]
                                    + moments[1][r] * bends[1][c]
                                    + 2 * moments[2][r] * bends[2][c]);
                }
            }
        }
        return matrix;
    }

    /** The forces that do the work of a unit pressure from above. */
    double[] pressure() {
        double[] forces = new double[FREEDOMS];
        for (int corner = 0; corner < 4; corner++) {
            forces[3 * corner] = -a * b;
            forces[3 * corner + 1] = a * b * a * XI[corner] / 3;
            forces[3 * corner + 2] = a * b * b * ETA[corner] / 3;
        }
        return forces;
    }

    /** The weight of each freedom in mx, my and mxy at a corner, for E t^3 = 1. Sagging is positive. */
    double[][] momentsAt(int corner) {
        return moments(curvatures(XI[corner], ETA[corner]));
    }

    private double[][] moments(double[][] bends) {
        double rigidity = 1 / (12 * (1 - poisson * poisson));
        return new double[][] {
            Vectors.times(rigidity, Vectors.plus(bends[0], poisson, bends[1])),
            Vectors.times(rigidity, Vectors.plus(bends[1], poisson, bends[0])),
            Vectors.times(rigidity * (1 - poisson), bends[2])
        };
    }

    /**
     * The derivatives of the shape functions by xx, yy and xy. With p and q the natural coordinates turned toward a
     * corner, its functions are (1+p)(1+q)(2+p+q-p^2-q^2)/8, and a(1+p)^2(p-1)(1+q)/8 and its mirror for the slopes.
     */
    private double[][] curvatures(double xi, double eta) {
        double[][] bends = new double[3][FREEDOMS];
        for (int corner = 0; corner < 4; corner++) {
            double p = xi * XI[corner];
            double q = eta * ETA[corner];
            int w = 3 * corner;
            bends[0][w] = -6 * p * (1 + q) / (8 * a * a);
            bends[1][w] = -6 * q * (1 + p) / (8 * b * b);
            bends[2][w] = XI[corner] * ETA[corner] * (4 - 3 * p * p - 3 * q * q) / (8 * a * b);
            bends[0][w + 1] = XI[corner] * (6 * p + 2) * (1 + q) / (8 * a);
            bends[2][w + 1] = ETA[corner] * (3 * p * p + 2 * p - 1) / (8 * b);
            bends[1][w + 2] = ETA[corner] * (6 * q + 2) * (1 + p) / (8 * b);
            bends[2][w + 2] = XI[corner] * (3 * q * q + 2 * q - 1) / (8 * a);
        }
        return bends;
    }
}
