package io.betapoint.algorithms.surrogate;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.util.FastMath;

/**
 * Kriging of y = asinh(g / knee), with an unknown constant and random slopes as its trend. With K the covariances among
 * the design points, and k(u) those between them and u, the prediction is
 *
 * <pre>mean(u) = trend + k(u)' K^-1 (y - trend).</pre>
 *
 * <p>The asinh keeps the sign of g, and stops the huge values of a steep g from setting the variance everywhere. A
 * large knee makes it linear. Rasmussen and Williams (2006) give the formulas.
 */
public final class GaussianProcess implements Surrogate {

    /** The variance of a constant g is raised to this, so that its logarithm is finite. */
    private static final double MIN_VARIANCE = 1e-200;

    private final CorrelationKernel kernel;
    private final double[] inverseLengths;
    private final double nugget;

    private final double knee;

    private final double slopeVariance;
    private final List<double[]> points;
    private final double[][] scaledPoints;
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
        scaledPoints = points.stream().map(this::scaled).toArray(double[][]::new);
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
        variance = Math.max(MIN_VARIANCE, Vectors.dot(residuals, residuals) / (n - 1));
        weights = solveTransposed(residuals);

        double sum = (n - 1) * Math.log(variance) + Math.log(trendPrecision) - 2 * Math.log(knee);
        for (int k = 0; k < n; k++) {
            // The hypot is the Jacobian of the asinh, which makes the likelihoods of different knees comparable.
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

    /** The scale of the asinh. Near zero, g is the knee times the mean. */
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
        // Include the nugget in the error, since what the fit treats as noise is a part of g that it cannot follow.
        return new Prediction(trend + Vectors.dot(weights, covariances), Math.sqrt(variance * (unexplained + nugget)));
    }

    @Override
    public double[] leaveOneOutResiduals() {
        // By Dubrule (1983), a residual is the weight over the diagonal entry of K^-1. The trend is not refitted.
        double[] residuals = new double[scaledPoints.length];
        for (int k = 0; k < residuals.length; k++) {
            double[] unit = new double[scaledPoints.length];
            unit[k] = 1;
            double[] column = whiten(unit);
            residuals[k] = weights[k] / Vectors.dot(column, column);
        }
        return residuals;
    }

    @Override
    public String description() {
        return "Kriging with a " + kernel.label + " kernel on " + scaledPoints.length + " points";
    }

    private double[] scaled(double[] u) {
        double[] scaledPoint = new double[u.length];
        Arrays.setAll(scaledPoint, i -> u[i] * inverseLengths[i]);
        return scaledPoint;
    }

    /** The covariance of a point with design point k, in units of the process variance. */
    private double covariance(double[] u, double[] scaledPoint, int k) {
        return kernel.correlation(Vectors.squaredDistance(scaledPoint, scaledPoints[k]))
                + slopeVariance * Vectors.dot(u, points.get(k));
    }

    private double[][] covariances() {
        double[][] matrix = new double[scaledPoints.length][scaledPoints.length];
        for (int j = 0; j < scaledPoints.length; j++) {
            for (int k = 0; k < j; k++) {
                matrix[j][k] = covariance(points.get(j), scaledPoints[j], k);
                matrix[k][j] = matrix[j][k];
            }
            matrix[j][j] = covariance(points.get(j), scaledPoints[j], j) + nugget;
        }
        return matrix;
    }

    private double[] covariances(double[] u) {
        double[] scaledPoint = scaled(u);
        double[] row = new double[scaledPoints.length];
        for (int k = 0; k < row.length; k++) {
            row[k] = covariance(u, scaledPoint, k);
        }
        return row;
    }

    /**
     * Solves L x = b for the Cholesky factor L. It is written out because this is the inner loop, and Commons Math
     * checks the bounds of every entry.
     */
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
