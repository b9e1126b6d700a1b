package io.betapoint.algorithms.surrogate;

import io.betapoint.numerics.Vectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Bayesian logistic regression by Laplace's approximation (Bishop 2006, section 4.5). A point with the features x and
 * the known term k has the label 1 with the probability 1 / (1 + exp(-k - x . z)), and z is standard normal a priori.
 */
public final class LogisticRegression {
    /** Newton's method needs under ten steps, unless the labels are separable and the prior is very wide. */
    private static final int MAX_STEPS = 30;

    /** The fit ends where a step gains less than this in the logarithm of the posterior. */
    private static final double TOLERANCE = 1e-3;

    /** A step is halved at most ten times. */
    private static final double MIN_STEP = 1e-3;

    private final double[][] features;
    private final double[] known;
    private final int[] labels;
    private double[] coefficients;
    private CholeskyDecomposition precision;

    /** Fits at least one point, whose labels are 1 or -1. */
    public LogisticRegression(double[][] features, double[] known, int[] labels) {
        this.features = features;
        this.known = known;
        this.labels = labels;
        coefficients = new double[features[0].length];
        precision = precision();
        for (int step = 0; step < MAX_STEPS && improve(); step++) {
            precision = precision();
        }
    }

    /** The most probable z. */
    public double[] coefficients() {
        return coefficients.clone();
    }

    /** The posterior variance of each coefficient. */
    public double[] variances() {
        RealMatrix covariance = precision.getSolver().getInverse();
        return IntStream.range(0, coefficients.length)
                .mapToDouble(j -> covariance.getEntry(j, j))
                .toArray();
    }

    /** The logarithm of the marginal likelihood, by which fits of the same labels are compared. */
    public double logEvidence() {
        RealMatrix factor = precision.getL();
        return logPosterior(coefficients)
                - IntStream.range(0, coefficients.length)
                        .mapToDouble(j -> Math.log(factor.getEntry(j, j)))
                        .sum();
    }

    private boolean improve() {
        double[] gradient = Vectors.times(-1, coefficients);
        for (int k = 0; k < labels.length; k++) {
            gradient = Vectors.plus(gradient, labels[k] / (1 + Math.exp(score(k, coefficients))), features[k]);
        }
        double[] step = precision
                .getSolver()
                .solve(new ArrayRealVector(gradient, false))
                .toArray();
        double before = logPosterior(coefficients);
        for (double length = 1; length > MIN_STEP; length /= 2) {
            double[] trial = Vectors.plus(coefficients, length, step);
            if (logPosterior(trial) > before + TOLERANCE) {
                coefficients = trial;
                return true;
            }
        }
        return false;
    }

    private double score(int point, double[] z) {
        return labels[point] * (known[point] + Vectors.dot(features[point], z));
    }

    private double logPosterior(double[] z) {
        double sum = -Vectors.dot(z, z) / 2;
        for (int k = 0; k < labels.length; k++) {
            double score = score(k, z);
            // This form of -ln(1 + exp(-score)) cannot overflow.
            sum += Math.min(0, score) - Math.log1p(Math.exp(-Math.abs(score)));
        }
        return sum;
    }

    private CholeskyDecomposition precision() {
        int n = coefficients.length;
        double[][] matrix = new double[n][n];
        for (int k = 0; k < labels.length; k++) {
            double tail = Math.exp(-Math.abs(score(k, coefficients)));
            double weight = tail / ((1 + tail) * (1 + tail));
            double[] x = features[k];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    matrix[i][j] += weight * (x[i] * x[j]);
                }
            }
        }
        IntStream.range(0, n).forEach(i -> matrix[i][i]++);
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false));
    }
}
