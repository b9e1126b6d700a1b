package io.betapoint.numerics;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/**
 * The quadratic form b.u + u.H u / 2, written along the eigenvectors of H. The eigenvectors are never formed, since
 * that would be most of the work. As in Golub and Welsch's algorithm, H is made tridiagonal in a basis that holds b,
 * and the rotations of the QR iteration are applied to b alone.
 *
 * @param linear the components of b along the eigenvectors, each with an arbitrary sign
 * @param quadratic the eigenvalues of H, in the same order
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record PrincipalAxes(double[] linear, double[] quadratic) {
    public static PrincipalAxes of(double[] b, double[][] symmetric) {
        ShiftedMatrix matrix = new ShiftedMatrix(symmetric);
        int n = matrix.order();
        if (n == 0) {
            return new PrincipalAxes(b.clone(), new double[b.length]);
        }
        double[] active = matrix.active(b);
        Tridiagonal tridiagonal = Tridiagonal.of(matrix.rows(), active);
        double[] rotated = new double[n];
        rotated[n - 1] = Vectors.norm(active);
        SymmetricQREigenHelper_DDRM helper = new SymmetricQREigenHelper_DDRM() {
            @Override
            protected void updateQ(int first, int second, double cosine, double sine) {
                double before = rotated[first];
                rotated[first] = cosine * before + sine * rotated[second];
                rotated[second] = cosine * rotated[second] - sine * before;
            }
        };
        helper.init(tridiagonal.diagonal(), tridiagonal.offDiagonal(), n);
        // EJML calls updateQ only if it has a matrix Q, so give it a dummy. This must follow init, which clears Q.
        helper.setQ(new DMatrixRMaj(1, 1));
        SymmetricQrAlgorithm_DDRM iteration = new SymmetricQrAlgorithm_DDRM(helper);
        iteration.setFastEigenvalues(false);
        matrix.requireConverged(iteration.process(n, null, null));
        return new PrincipalAxes(matrix.with(b, k -> rotated[k]), matrix.eigenvalues(iteration::getEigenvalue));
    }
}
