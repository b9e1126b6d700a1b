package io.betapoint.method.pce;

import io.betapoint.algorithms.surrogate.Prediction;
import io.betapoint.algorithms.surrogate.Surrogate;
import io.betapoint.algorithms.surrogate.TrainingData;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * A sparse expansion g(u) = sum of c_j H_j(u) in orthonormal Hermite polynomials. The coefficients come from weighted
 * least squares that favour points near the limit state, and the leave-one-out error chooses the terms and the degree.
 */
final class PolynomialChaos implements Surrogate {
    /**
     * A point whose |g| is above this share of the typical size is fitted by its relative error, since only the sign
     * matters far from the surface.
     */
    private static final double WEIGHT_SCALE = 0.2;

    /** The search ends after this many degrees in a row without gain. An even g gains only at every second one. */
    private static final int MAX_FRUITLESS_DEGREES = 3;

    /** A mean square error this small is rounding, about 1e-11 in values of size 1, so the fit counts as exact. */
    private static final double EXACT_ERROR = 1e-22;

    /** A higher degree must lower the error by a tenth, since it oscillates more between the points. */
    private static final double REQUIRED_ERROR_RATIO = 0.9;

    private final List<HermiteTerm> terms;
    private final int degree;
    private final TrainingData data;
    private final double error;
    private final double[] coefficients;

    /** The transpose of R in the QR decomposition of the weighted design matrix. */
    private final double[][] factor;

    private PolynomialChaos(
            TrainingData data, List<HermiteTerm> terms, double[][] columns, double[] target, double error) {
        this.terms = terms;
        this.degree = terms.stream().mapToInt(HermiteTerm::degree).max().orElse(0);
        this.data = data;
        this.error = Math.max(EXACT_ERROR, error);
        QRDecomposition qr = new QRDecomposition(new Array2DRowRealMatrix(columns, false).transpose());
        coefficients = qr.getSolver().solve(new ArrayRealVector(target)).toArray();
        factor = qr.getR().transpose().getData();
    }

    /** The expansion with the least leave-one-out error over the degrees up to {@code maxDegree}. */
    static PolynomialChaos fit(TrainingData data, int maxDegree) {
        double[] weights =
                data.values().stream().mapToDouble(PolynomialChaos::weight).toArray();
        double[] target = new double[weights.length];
        Arrays.setAll(target, k -> weights[k] * data.values().get(k));
        List<double[][]> tables = data.points().stream()
                .map(u -> HermiteTerm.hermite(u, maxDegree))
                .toList();
        List<HermiteTerm> best = List.of();
        double bestError = Double.POSITIVE_INFINITY;
        int bestDegree = 0;
        for (int degree = 1;
                degree <= Math.min(maxDegree, bestDegree + MAX_FRUITLESS_DEGREES) && bestError > EXACT_ERROR;
                degree++) {
            List<HermiteTerm> candidates = HermiteTerm.candidates(data.dimension(), degree);
            ForwardSelection selection =
                    ForwardSelection.forward(columns(candidates, tables, weights), target, EXACT_ERROR);
            if (selection.error() < REQUIRED_ERROR_RATIO * bestError) {
                bestError = selection.error();
                best = selection.columns().stream().map(candidates::get).toList();
                bestDegree = degree;
            }
        }
        return new PolynomialChaos(data, best, columns(best, tables, weights), target, bestError);
    }

    private static double weight(double g) {
        return 1 / Math.hypot(1, g / WEIGHT_SCALE);
    }

    private static double[][] columns(List<HermiteTerm> terms, List<double[][]> tables, double[] weights) {
        double[][] columns = new double[terms.size()][weights.length];
        for (int j = 0; j < columns.length; j++) {
            HermiteTerm term = terms.get(j);
            Arrays.setAll(columns[j], k -> weights[k] * term.at(tables.get(k)));
        }
        return columns;
    }

    @Override
    public double mean(double[] u) {
        return Vectors.dot(coefficients, basis(u));
    }

    /** The leave-one-out error, widened by the point's leverage, which is large where the design says little. */
    @Override
    public Prediction predict(double[] u) {
        double[] x = basis(u);
        return new Prediction(Vectors.dot(coefficients, x), Math.sqrt(error * (1 + leverage(x))));
    }

    @Override
    public double[] leaveOneOutResiduals() {
        double[] residuals = new double[data.size()];
        Arrays.setAll(residuals, k -> {
            double g = data.values().get(k);
            double[] x = basis(data.points().get(k));
            return (g - Vectors.dot(coefficients, x))
                    / Math.max(ForwardSelection.MIN_LEVERAGE_GAP, 1 - leverage(Vectors.times(weight(g), x)));
        });
        return residuals;
    }

    private double leverage(double[] row) {
        double[] x = row.clone();
        for (int j = 0; j < x.length; j++) {
            for (int k = 0; k < j; k++) {
                x[j] -= factor[j][k] * x[k];
            }
            x[j] /= factor[j][j];
        }
        return Vectors.dot(x, x);
    }

    @Override
    public String description() {
        return String.format(
                Locale.ROOT, "a chaos of degree %d with %d terms on %d points", degree, terms.size(), data.size());
    }

    private double[] basis(double[] u) {
        double[][] table = HermiteTerm.hermite(u, degree);
        double[] values = new double[terms.size()];
        Arrays.setAll(values, j -> terms.get(j).at(table));
        return values;
    }
}
