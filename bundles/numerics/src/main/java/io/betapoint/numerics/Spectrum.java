package io.betapoint.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The eigenvalues of a symmetric matrix, and vectors' coordinates along its eigenvectors. */
public final class Spectrum {
    /**
     * Moves all eigenvalues of the scaled matrix away from zero. The QR iteration seeks each one to relative accuracy,
     * and never ends on the rounding noise that fills a Hessian of low rank.
     */
    private static final double SHIFT = 2;

    private final int size;
    private final double scale;

    /** The rows that are not all zero. Variables that enter linearly need no part in the cubic work. */
    private final int[] active;

    private final SymmetricQRAlgorithmDecomposition_DDRM decomposition;

    private Spectrum(double[][] matrix, boolean withVectors) {
        size = matrix.length;
        active = IntStream.range(0, size)
                .filter(i -> Vectors.norm(matrix[i]) > 0)
                .toArray();
        scale = Vectors.norm(Arrays.stream(matrix).mapToDouble(Vectors::norm).toArray());
        decomposition = new SymmetricQRAlgorithmDecomposition_DDRM(withVectors);
        if (active.length > 0) {
            DMatrixRMaj packed = new DMatrixRMaj(active.length, active.length);
            for (int row = 0; row < active.length; row++) {
                System.arraycopy(
                        Vectors.select(matrix[active[row]], active),
                        0,
                        packed.data,
                        row * active.length,
                        active.length);
            }
            for (int k = 0; k < packed.data.length; k++) {
                packed.data[k] = packed.data[k] / scale + (k % (active.length + 1) == 0 ? SHIFT : 0);
            }
            if (!decomposition.decompose(packed)) {
                throw new ArithmeticException("the eigenvalues of a matrix of order " + size + " did not converge");
            }
        }
    }

    public static Spectrum of(double[][] symmetric) {
        return new Spectrum(symmetric, true);
    }

    /** The eigenvalues alone, for a fraction of the work. */
    public static double[] eigenvalues(double[][] symmetric) {
        return new Spectrum(symmetric, false).eigenvalues();
    }

    /** In no particular order. */
    public double[] eigenvalues() {
        double[] values = new double[size];
        for (int k = 0; k < active.length; k++) {
            values[active[k]] = (decomposition.getEigenvalue(k).real - SHIFT) * scale;
        }
        return values;
    }

    /** The vector's component along each eigenvector, in the order of {@link #eigenvalues()}. */
    public double[] coordinates(double[] vector) {
        double[] packed = Vectors.select(vector, active);
        double[] coordinates = vector.clone();
        for (int k = 0; k < active.length; k++) {
            coordinates[active[k]] = Vectors.dot(decomposition.getEigenVector(k).data, packed);
        }
        return coordinates;
    }
}
