package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** A normal density in standard space: round, or with a full covariance. Immutable. */
public final class GaussianDensity {
    /** Beyond this many variables a covariance has more entries than any affordable sample could fit. */
    private static final int FULL_DIMENSION = 20;

    private static final double TWIN_WIDENING = 36;

    private final double[] centre;
    private final double std;
    /** The covariance's lower Cholesky factor; empty where the density is round. */
    private final double[][] factor;

    private final double logVolume;

    public GaussianDensity(double[] centre, double std) {
        this.centre = centre.clone();
        this.std = std;
        this.factor = new double[0][];
        this.logVolume = centre.length * Math.log(std);
    }

    private GaussianDensity(double[] centre, double[][] covariance) {
        this.centre = centre;
        this.std = 1;
        this.factor = new CholeskyDecomposition(new Array2DRowRealMatrix(covariance, false), 1, 0)
                .getL()
                .getData();
        this.logVolume = IntStream.range(0, centre.length)
                .mapToDouble(i -> Math.log(factor[i][i]))
                .sum();
    }

    /** Fits points whose shares add up to 1, and leans on the standard normal as far as they are too few. */
    static GaussianDensity fit(List<double[]> points, double[] shares) {
        int n = points.get(0).length;
        double effective = 1 / Vectors.dot(shares, shares);
        double[] mean = new double[n];
        for (int k = 0; k < shares.length; k++) {
            mean = Vectors.plus(mean, shares[k], points.get(k));
        }
        double spread = 0;
        for (int k = 0; k < shares.length; k++) {
            spread += shares[k] * Vectors.squaredDistance(points.get(k), mean) / n;
        }
        if (effective < 2.0 * n + 4 && n <= FULL_DIMENSION) {
            return new GaussianDensity(mean, 1);
        }
        if (n > FULL_DIMENSION) {
            return new GaussianDensity(
                    denoised(mean, effective), effective < 10 ? 1 : Math.sqrt(spread * effective / (effective - 1)));
        }
        double[][] covariance = new double[n][n];
        // A density that is too narrow costs far more than one too wide.
        double widening = 1.1 + 2.0 * n / effective;
        for (int k = 0; k < shares.length; k++) {
            double[] offset = Vectors.plus(points.get(k), -1, mean);
            for (int i = 0; i < n; i++) {
                covariance[i] = Vectors.plus(covariance[i], widening * shares[k] * offset[i], offset);
            }
        }
        for (int i = 0; i < n; i++) {
            covariance[i][i] += 1e-12 * spread + 1e-20;
        }
        return new GaussianDensity(mean, covariance);
    }

    /** Keeps the entries that stand out from the noise, and shrinks the others as James and Stein do. */
    private static double[] denoised(double[] mean, double effective) {
        double clear = Math.sqrt(2 * Math.log(mean.length) / effective) * 1.5;
        double[] faint =
                Arrays.stream(mean).filter(entry -> Math.abs(entry) < clear).toArray();
        double shrinkage = Math.max(0, 1 - faint.length / (effective * Vectors.dot(faint, faint)));
        return Arrays.stream(mean)
                .map(entry -> Math.abs(entry) < clear ? shrinkage * entry : entry)
                .toArray();
    }

    /**
     * A wider density about the same centre, with tails as heavy as the true ones wherever this one is not very thin.
     */
    GaussianDensity twin() {
        if (factor.length == 0) {
            return new GaussianDensity(centre, 1);
        }
        RealMatrix lower = new Array2DRowRealMatrix(factor, false);
        EigenDecomposition axes = new EigenDecomposition(lower.multiply(lower.transpose()));
        double[] variances = Arrays.stream(axes.getRealEigenvalues())
                .map(variance -> Math.max(Math.max(variance, 1e-12), Math.min(1, TWIN_WIDENING * variance)))
                .toArray();
        return new GaussianDensity(
                centre,
                axes.getV()
                        .multiply(new DiagonalMatrix(variances))
                        .multiply(axes.getVT())
                        .getData());
    }

    /** Maps a standard normal point to a point of this density. */
    double[] fromStandard(double[] normal) {
        return Vectors.plus(centre, std, factor.length == 0 ? normal : Vectors.times(factor, normal));
    }

    int dimension() {
        return centre.length;
    }

    /** Without the constant that all normal densities of this dimension share. */
    double logDensity(double[] u) {
        if (factor.length == 0) {
            return -Vectors.squaredDistance(u, centre) / (2 * std * std) - logVolume;
        }
        double[] white = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            white[i] = (u[i] - centre[i] - Vectors.dot(factor[i], white)) / factor[i][i];
        }
        return -Vectors.dot(white, white) / 2 - logVolume;
    }
}
