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

/** A sparse expansion, fitted by least squares that favour the points near the limit state. */
final class PolynomialChaos implements Surrogate {
    /** A point at which |g| is past this share of its typical size counts by its relative error. */
    private static final double NEAR = 0.2;

    /** The search ends after this many degrees in a row that were no better. An even g skips every other one. */
    private static final int PATIENCE = 3;

    private static final double EXACT = 1e-22;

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
        this.error = Math.max(EXACT, error);
        QRDecomposition qr = new QRDecomposition(new Array2DRowRealMatrix(columns, false).transpose());
        coefficients = qr.getSolver().solve(new ArrayRealVector(target)).toArray();
        factor = qr.getR().transpose().getData();
    }

    /** The expansion with the least leave-one-out error over the degrees up to {@code highest}. */
    static PolynomialChaos fit(TrainingData data, int highest) {
        double[] weights =
                data.values().stream().mapToDouble(PolynomialChaos::weight).toArray();
        double[] target = new double[weights.length];
        Arrays.setAll(target, k -> weights[k] * data.values().get(k));
        List<double[][]> tables =
                data.points().stream().map(u -> HermiteTerm.hermite(u, highest)).toList();
        List<HermiteTerm> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        int bestDegree = 0;
        for (int degree = 1; degree <= Math.min(highest, bestDegree + PATIENCE) && least > EXACT; degree++) {
            List<HermiteTerm> candidates = HermiteTerm.candidates(data.dimension(), degree);
            ForwardSelection selection = ForwardSelection.forward(columns(candidates, tables, weights), target, EXACT);
            // A higher degree must earn its place, since it strays further between the points.
            if (selection.error() < 0.9 * least) {
                least = selection.error();
                best = selection.columns().stream().map(candidates::get).toList();
                bestDegree = degree;
            }
        }
        return new PolynomialChaos(data, best, columns(best, tables, weights), target, least);
    }

    private static double weight(double g) {
        return 1 / Math.hypot(1, g / NEAR);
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
            return (g - Vectors.dot(coefficients, x)) / Math.max(1e-9, 1 - leverage(Vectors.times(weight(g), x)));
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
