package io.betapoint.algorithms.surrogate;

import io.betapoint.numerics.EnvelopeCholesky;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    /** Points are predicted this many at a time, so that their covariances with 400 others stay in a cache of 1 MB. */
    private static final int BLOCK = 256;

    private final CorrelationKernel kernel;
    private final double[] inverseSquaredLengths;
    private final double nugget;

    private final double knee;

    private final double slopeVariance;
    private final List<double[]> points;
    private final PointColumns columns;

    /** The Cholesky factor of K, with each row up to its diagonal. */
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
        inverseSquaredLengths = Arrays.stream(parameters, 0, dimension)
                .map(log -> Math.exp(-2 * log))
                .toArray();
        nugget = Math.pow(100, parameters[dimension]);
        knee = Math.exp(parameters[dimension + 1]);
        slopeVariance = Math.pow(100, parameters[dimension + 2]);
        points = data.points();
        columns = new PointColumns(points);
        factor = new double[n][];
        double[] scratch = new double[n];
        for (int j = 0; j < n; j++) {
            factor[j] = new double[j + 1];
            covariances(points.get(j), columns, factor[j], scratch, j + 1);
            factor[j][j] += nugget;
        }
        int singular = EnvelopeCholesky.factor(factor, nugget / 2);
        if (singular >= 0) {
            throw new NonPositiveDefiniteMatrixException(0, singular, nugget / 2);
        }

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
        return new Prediction(
                trend + Vectors.dot(weights, covariances),
                std(u, Vectors.dot(whitened, whitened), Vectors.dot(whitenedOnes, whitened)));
    }

    /**
     * Predicts many points, several times faster than one by one. Without its error, a prediction's standard deviation
     * is the noise.
     */
    public List<Prediction> predict(List<double[]> at, boolean withError) {
        List<Prediction> predictions = new ArrayList<>(at.size());
        double[][] rows = new double[withError ? factor.length : 1][Math.min(BLOCK, at.size())];
        for (int from = 0; from < at.size(); from += BLOCK) {
            predictBlock(at.subList(from, Math.min(at.size(), from + BLOCK)), withError, rows, predictions);
        }
        return predictions;
    }

    private void predictBlock(List<double[]> at, boolean withError, double[][] rows, List<Prediction> predictions) {
        int count = at.size();
        PointColumns block = new PointColumns(at);
        double[] scratch = new double[rows[0].length];
        double[] means = new double[count];
        double[] explained = new double[count];
        double[] alongOnes = new double[count];
        for (int j = 0; j < factor.length; j++) {
            double[] row = rows[withError ? j : 0];
            covariances(points.get(j), block, row, scratch, count);
            RowArithmetic.add(means, weights[j], row, count);
            if (withError) {
                // The row becomes entry j of each point's whitened covariances, by forward substitution.
                Arrays.fill(scratch, 0);
                RowArithmetic.addWeighted(scratch, Arrays.copyOf(factor[j], j), rows, 0, count);
                RowArithmetic.add(row, -1, scratch, count);
                RowArithmetic.scale(row, 1 / factor[j][j], count);
                RowArithmetic.addProduct(explained, 1, row, row, count);
                RowArithmetic.add(alongOnes, whitenedOnes[j], row, count);
            }
        }
        for (int s = 0; s < count; s++) {
            predictions.add(
                    new Prediction(trend + means[s], withError ? std(at.get(s), explained[s], alongOnes[s]) : noise()));
        }
    }

    /** Takes the squared norm of the point's whitened covariances, and their product with the whitened ones. */
    private double std(double[] u, double explained, double alongOnes) {
        double unexplained = Math.max(0, 1 + slopeVariance * Vectors.dot(u, u) - explained)
                + (1 - alongOnes) * (1 - alongOnes) / trendPrecision;
        // Include the nugget in the error, since what the fit treats as noise is a part of g that it cannot follow.
        return Math.sqrt(variance * (unexplained + nugget));
    }

    @Override
    public double[] leaveOneOutResiduals() {
        // By Dubrule (1983), a residual is the weight over the diagonal entry of K^-1. The trend is not refitted.
        double[] residuals = new double[factor.length];
        for (int k = 0; k < residuals.length; k++) {
            double[] unit = new double[factor.length];
            unit[k] = 1;
            double[] column = whiten(unit);
            residuals[k] = weights[k] / Vectors.dot(column, column);
        }
        return residuals;
    }

    @Override
    public String description() {
        return "Kriging with a " + kernel.label + " kernel on " + factor.length + " points";
    }

    /** Writes the covariances of u with the first {@code count} others, in units of the process variance. */
    private void covariances(double[] u, PointColumns others, double[] row, double[] scratch, int count) {
        others.squaredDistances(u, inverseSquaredLengths, row, count);
        kernel.correlate(row, scratch, count);
        others.addProducts(Vectors.times(slopeVariance, u), row, count);
    }

    private double[] covariances(double[] u) {
        double[] row = new double[factor.length];
        covariances(u, columns, row, new double[row.length], row.length);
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
