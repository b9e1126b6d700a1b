package io.betapoint.numerics;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The eigenvalues of a symmetric matrix, and vectors' coordinates along its eigenvectors. */
public final class SymmetricEigendecomposition {
    private final ShiftedMatrix matrix;
    private final SymmetricQRAlgorithmDecomposition_DDRM decomposition;

    private SymmetricEigendecomposition(double[][] symmetric) {
        matrix = new ShiftedMatrix(symmetric);
        decomposition = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        if (matrix.order() > 0) {
            matrix.requireConverged(decomposition.decompose(new DMatrixRMaj(matrix.rows())));
        }
    }

    public static SymmetricEigendecomposition of(double[][] symmetric) {
        return new SymmetricEigendecomposition(symmetric);
    }

    /** Computes the eigenvalues without the eigenvectors, which takes a fraction of the time. */
    public static double[] eigenvalues(double[][] symmetric) {
        return PrincipalAxes.of(new double[symmetric.length], symmetric).quadratic();
    }

    /** Returns the eigenvalues in no particular order. */
    public double[] eigenvalues() {
        return matrix.eigenvalues(k -> decomposition.getEigenvalue(k).real);
    }

    /** The vector's component along each eigenvector, in the order of {@link #eigenvalues()}. */
    public double[] coordinates(double[] vector) {
        double[] active = matrix.active(vector);
        return matrix.with(vector, k -> Vectors.dot(decomposition.getEigenVector(k).data, active));
    }
}
