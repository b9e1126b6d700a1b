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

/** A normal density in standard space, either isotropic or with a full covariance. It is immutable. */
public final class GaussianDensity {
    /** Above this dimension a covariance has over 200 entries, more than the elite of a level can determine. */
    private static final int MAX_FULL_DIMENSION = 20;

    /**
     * The widened density has up to six times the standard deviation along each axis, to cover a fit that is too thin.
     */
    private static final double MAX_VARIANCE_WIDENING = 36;

    /** Fewer effective points than this give no reliable variance, so the standard normal's is used. */
    private static final int MIN_EFFECTIVE_FOR_SPREAD = 10;

    /** A fitted covariance is inflated by at least this factor, and by more when its points are few. */
    private static final double MIN_INFLATION = 1.1;

    /** A mean's entry is kept whole if it exceeds the largest expected of noise, sqrt(2 ln n / N), by this factor. */
    private static final double NOISE_MARGIN = 1.5;

    /** This part of the variance is added to the diagonal, so that rounding cannot make the covariance singular. */
    private static final double RELATIVE_JITTER = 1e-12;

    /** This is added too, for points that all coincide. */
    private static final double ABSOLUTE_JITTER = 1e-20;

    /** An eigenvalue is raised to this, since rounding may leave it zero or negative. */
    private static final double MIN_VARIANCE = 1e-12;

    private final double[] centre;
    private final double std;
    /** The lower Cholesky factor of the covariance, which is empty for an isotropic density. */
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

    /** Fits points whose shares add up to 1. Where they are too few for a covariance, it keeps the unit one. */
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
        // The inverse of a sample covariance has a finite mean only above n + 2 points, so ask for twice as many.
        if (effective < 2.0 * n + 4 && n <= MAX_FULL_DIMENSION) {
            return new GaussianDensity(mean, 1);
        }
        if (n > MAX_FULL_DIMENSION) {
            return new GaussianDensity(
                    denoised(mean, effective),
                    effective < MIN_EFFECTIVE_FOR_SPREAD ? 1 : Math.sqrt(spread * effective / (effective - 1)));
        }
        double[][] covariance = new double[n][n];
        // Err on the wide side, since a density that is too narrow gives weights of unbounded variance. The smallest
        // variance of a sample falls short by more as n / N grows.
        double widening = MIN_INFLATION + 2.0 * n / effective;
        for (int k = 0; k < shares.length; k++) {
            double[] offset = Vectors.plus(points.get(k), -1, mean);
            for (int i = 0; i < n; i++) {
                covariance[i] = Vectors.plus(covariance[i], widening * shares[k] * offset[i], offset);
            }
        }
        for (int i = 0; i < n; i++) {
            covariance[i][i] += RELATIVE_JITTER * spread + ABSOLUTE_JITTER;
        }
        return new GaussianDensity(mean, covariance);
    }

    /** Keeps the entries that stand out from the noise, and shrinks the others by the James-Stein factor. */
    private static double[] denoised(double[] mean, double effective) {
        double threshold = Math.sqrt(2 * Math.log(mean.length) / effective) * NOISE_MARGIN;
        double[] small =
                Arrays.stream(mean).filter(entry -> Math.abs(entry) < threshold).toArray();
        double shrinkage = Math.max(0, 1 - small.length / (effective * Vectors.dot(small, small)));
        return Arrays.stream(mean)
                .map(entry -> Math.abs(entry) < threshold ? shrinkage * entry : entry)
                .toArray();
    }

    /**
     * A density about the same centre whose variances are raised toward 1, so that its tails keep the weights bounded.
     */
    GaussianDensity widened() {
        if (factor.length == 0) {
            return new GaussianDensity(centre, 1);
        }
        RealMatrix lower = new Array2DRowRealMatrix(factor, false);
        EigenDecomposition axes = new EigenDecomposition(lower.multiply(lower.transpose()));
        double[] variances = Arrays.stream(axes.getRealEigenvalues())
                .map(variance ->
                        Math.max(Math.max(variance, MIN_VARIANCE), Math.min(1, MAX_VARIANCE_WIDENING * variance)))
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

    /** The log density without the term -n ln(2 pi) / 2, which cancels in every weight. Overwrites whitened. */
    double logDensity(double[] u, double[] whitened) {
        if (factor.length == 0) {
            return -Vectors.squaredDistance(u, centre) / (2 * std * std) - logVolume;
        }
        double square = 0;
        for (int i = 0; i < u.length; i++) {
            double[] row = factor[i];
            double explained = 0;
            for (int k = 0; k < i; k++) {
                explained += row[k] * whitened[k];
            }
            whitened[i] = (u[i] - centre[i] - explained) / row[i];
            square += whitened[i] * whitened[i];
        }
        return -square / 2 - logVolume;
    }
}
