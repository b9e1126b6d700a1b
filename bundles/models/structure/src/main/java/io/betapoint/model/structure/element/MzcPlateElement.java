package io.betapoint.model.structure.element;

import io.betapoint.numerics.Vectors;

/**
 * The rectangular Kirchhoff plate element of Melosh (1963), and of Zienkiewicz and Cheung. Its corners run
 * anticlockwise from the lower left, and each has the degrees of freedom w, dw/dx and dw/dy.
 *
 * <p>The stiffness matrix is the integral of B'D B over the element, where B gives the curvatures and D is the
 * isotropic bending matrix with the rigidity E t^3 / (12 (1 - nu^2)).
 */
public final class MzcPlateElement {
    static final int DOFS = 12;

    /** XI and ETA hold the natural coordinates of the corners. */
    private static final int[] XI = {-1, 1, 1, -1};

    private static final int[] ETA = {-1, -1, 1, 1};
    /** The integrand has degree 4 in each coordinate, so the three-point Gauss rule is exact. */
    private static final double[] GAUSS_POINTS = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};

    private static final double[] GAUSS_WEIGHTS = {5.0 / 9, 8.0 / 9, 5.0 / 9};

    /** The element's sides are 2a along x and 2b along y. */
    private final double a;

    private final double b;
    private final double poisson;

    public MzcPlateElement(double width, double height, double poisson) {
        this.a = width / 2;
        this.b = height / 2;
        this.poisson = poisson;
    }

    /** Returns the stiffness matrix for E t^3 = 1, row by row. */
    public double[] stiffness() {
        double[] matrix = new double[DOFS * DOFS];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                double[][] curvatures = curvatures(GAUSS_POINTS[i], GAUSS_POINTS[j]);
                double[][] moments = moments(curvatures);
                double area = GAUSS_WEIGHTS[i] * GAUSS_WEIGHTS[j] * a * b;
                for (int k = 0; k < matrix.length; k++) {
                    int r = k / DOFS;
                    int c = k % DOFS;
                    matrix[k] += area
                            * (moments[0][r] * curvatures[0][c]
                                    + moments[1][r] * curvatures[1][c]
                                    + 2 * moments[2][r] * curvatures[2][c]);
                }
            }
        }
        return matrix;
    }

    /** Returns the consistent nodal loads of a unit pressure that acts downward. */
    public double[] pressure() {
        double[] forces = new double[DOFS];
        for (int corner = 0; corner < 4; corner++) {
            forces[3 * corner] = -a * b;
            forces[3 * corner + 1] = a * b * a * XI[corner] / 3;
            forces[3 * corner + 2] = a * b * b * ETA[corner] / 3;
        }
        return forces;
    }

    /** Returns the vectors that give mx, my and mxy at a corner, for E t^3 = 1. A sagging moment is positive. */
    public double[][] momentsAt(int corner) {
        return moments(curvatures(XI[corner], ETA[corner]));
    }

    private double[][] moments(double[][] curvatures) {
        double rigidity = 1 / (12 * (1 - poisson * poisson));
        return new double[][] {
            Vectors.times(rigidity, Vectors.plus(curvatures[0], poisson, curvatures[1])),
            Vectors.times(rigidity, Vectors.plus(curvatures[1], poisson, curvatures[0])),
            Vectors.times(rigidity * (1 - poisson), curvatures[2])
        };
    }

    /**
     * Returns B, the second derivatives of the shape functions by xx, yy and xy. With p and q the natural coordinates,
     * signed to be 1 at a corner, that corner's function for w is (1+p)(1+q)(2+p+q-p^2-q^2)/8. Its function for dw/dx
     * is a(1+p)^2(p-1)(1+q)/8 up to the sign, and that for dw/dy has p and q exchanged and b for a.
     */
    private double[][] curvatures(double xi, double eta) {
        double[][] curvatures = new double[3][DOFS];
        for (int corner = 0; corner < 4; corner++) {
            double p = xi * XI[corner];
            double q = eta * ETA[corner];
            int w = 3 * corner;
            curvatures[0][w] = -6 * p * (1 + q) / (8 * a * a);
            curvatures[1][w] = -6 * q * (1 + p) / (8 * b * b);
            curvatures[2][w] = XI[corner] * ETA[corner] * (4 - 3 * p * p - 3 * q * q) / (8 * a * b);
            curvatures[0][w + 1] = XI[corner] * (6 * p + 2) * (1 + q) / (8 * a);
            curvatures[2][w + 1] = ETA[corner] * (3 * p * p + 2 * p - 1) / (8 * b);
            curvatures[1][w + 2] = ETA[corner] * (6 * q + 2) * (1 + p) / (8 * b);
            curvatures[2][w + 2] = XI[corner] * (3 * q * q + 2 * q - 1) / (8 * a);
        }
        return curvatures;
    }
}
