package io.betapoint.algorithms.surrogate;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.util.FastMath;

/**
 * Kriging of asinh(g / knee), with an unknown constant and random slopes as its trend. The warp keeps the sign, and
 * stops the huge values of a steep g from setting the variance everywhere; a large knee turns it off.
 */
public final class GaussianProcess implements Surrogate {
    private final CorrelationKernel kernel;
    private final double[] inverseLengths;
    private final double nugget;
    private final double knee;
    private final double slopeVariance;
    private final List<double[]> points;
    private final double[][] sites;
    private final double[][] factor;
    private final double[] whitenedOnes;
    private final double trendPrecision;
    private final double trend;
    private final double variance;
    private final double[] weights;
    private final double deviance;

    /**
     * Conditions on the data.
     *
     * @param parameters ln of each correlation length, log10 of the nugget's square root, ln of the knee, and log10
     *     of the slopes' standard deviation
     * @throws NonPositiveDefiniteMatrixException if the nugget is too small for these points
     */
    GaussianProcess(CorrelationKernel kernel, double[] parameters, TrainingData data) {
        int dimension = data.dimension();
        int n = data.size();
        this.kernel = kernel;
        inverseLengths = Arrays.stream(parameters, 0, dimension)
                .map(log -> Math.exp(-log))
                .toArray();
        nugget = Math.pow(100, parameters[dimension]);
        knee = Math.exp(parameters[dimension + 1]);
        slopeVariance = Math.pow(100, parameters[dimension + 2]);
        points = data.points();
        sites = points.stream().map(this::scaled).toArray(double[][]::new);
        factor = new CholeskyDecomposition(new Array2DRowRealMatrix(covariances(), false), 1, nugget / 2)
                .getL()
                .getData();

        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        whitenedOnes = whiten(ones);
        trendPrecision = Vectors.dot(whitenedOnes, whitenedOnes);
        double[] whitened = whiten(data.values().stream()
                .mapToDouble(g -> FastMath.asinh(g / knee))
                .toArray());
        trend = Vectors.dot(whitenedOnes, whitened) / trendPrecision;
        double[] residuals = Vectors.plus(whitened, -trend, whitenedOnes);
        variance = Math.max(1e-200, Vectors.dot(residuals, residuals) / (n - 1));
        weights = solveTransposed(residuals);

        double sum = (n - 1) * Math.log(variance) + Math.log(trendPrecision) - 2 * Math.log(knee);
        for (int k = 0; k < n; k++) {
            // The second factor is the warp's Jacobian, which makes different knees comparable.
            sum += 2 * Math.log(factor[k][k] * Math.hypot(knee, data.values().get(k)));
        }
        deviance = sum;
    }

    /** Minus twice the restricted log-likelihood, up to a constant. */
    public double deviance() {
        return deviance;
    }

    /** The standard deviation of what the fit takes for noise, in the unit of the mean. */
    public double noise() {
        return Math.sqrt(variance * nugget);
    }

    /** The value of g that the unit of the mean stands for near zero. */
    public double knee() {
        return knee;
    }

    @Override
    public double mean(double[] u) {
        return trend + Vectors.dot(weights, covariances(u));
    }

    @Override
    public Prediction predict(double[] u) {
        double[] covariances = covariances(u);
        double[] whitened = whiten(covariances);
        double trendError = 1 - Vectors.dot(whitenedOnes, whitened);
        double unexplained = Math.max(0, 1 + slopeVariance * Vectors.dot(u, u) - Vectors.dot(whitened, whitened))
                + trendError * trendError / trendPrecision;
        // The nugget counts, since what the fit calls noise is a part of g that it cannot follow.
        return new Prediction(trend + Vectors.dot(weights, covariances), Math.sqrt(variance * (unexplained + nugget)));
    }

    @Override
    public double[] leaveOneOutResiduals() {
        // Dubrule's formula: the weight over the diagonal of the inverse, with the trend held.
        double[] residuals = new double[sites.length];
        for (int k = 0; k < residuals.length; k++) {
            double[] unit = new double[sites.length];
            unit[k] = 1;
            double[] column = whiten(unit);
            residuals[k] = weights[k] / Vectors.dot(column, column);
        }
        return residuals;
    }

    @Override
    public String description() {
        return "Kriging with a " + kernel.label + " kernel on " + sites.length + " points";
    }

    private double[] scaled(double[] u) {
        double[] site = new double[u.length];
        Arrays.setAll(site, i -> u[i] * inverseLengths[i]);
        return site;
    }

    /** Between a point, given also in correlation lengths, and design point k; in units of the process variance. */
    private double covariance(double[] u, double[] site, int k) {
        return kernel.correlation(Vectors.squaredDistance(site, sites[k]))
                + slopeVariance * Vectors.dot(u, points.get(k));
    }

    private double[][] covariances() {
        double[][] matrix = new double[sites.length][sites.length];
        for (int j = 0; j < sites.length; j++) {
            for (int k = 0; k < j; k++) {
                matrix[j][k] = covariance(points.get(j), sites[j], k);
                matrix[k][j] = matrix[j][k];
            }
            matrix[j][j] = covariance(points.get(j), sites[j], j) + nugget;
        }
        return matrix;
    }

    private double[] covariances(double[] u) {
        double[] site = scaled(u);
        double[] row = new double[sites.length];
        for (int k = 0; k < row.length; k++) {
            row[k] = covariance(u, site, k);
        }
        return row;
    }

    /** Solves L x = b. This is the inner loop, and the library's solver reads each entry through a checked call. */
    private double[] whiten(double[] b) {
        double[] x = new double[b.length];
        for (int j = 0; j < x.length; j++) {
            double[] row = factor[j];
            double even = 0;
            double odd = 0;
            // x[j] is still zero, so the last pair may include it.
            for (int k = 0; k < j; k += 2) {
                even += row[k] * x[k];
                odd += row[k + 1] * x[k + 1];
            }
            x[j] = (b[j] - even - odd) / row[j];
        }
        return x;
    }

    private double[] solveTransposed(double[] b) {
        double[] x = b.clone();
        for (int j = x.length - 1; j >= 0; j--) {
            x[j] /= factor[j][j];
            for (int k = 0; k < j; k++) {
                x[k] -= factor[j][k] * x[j];
            }
        }
        return x;
    }
}
