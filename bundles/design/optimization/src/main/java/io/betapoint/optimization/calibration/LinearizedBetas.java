package io.betapoint.optimization.calibration;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The betas of the cases as linear functions of the factors. Each factor is measured by the change of beta that it
 * causes, so that its unit does not matter. Combinations of factors that change no beta are left out of every step.
 */
final class LinearizedBetas {
    /** Gives the matrix full rank, so that the shortest of equally good steps wins. It is far below any slope. */
    private static final double RIDGE = 1e-4;

    /** A factor belongs to a combination without effect if it moves by a tenth of it, which is this when squared. */
    private static final double MIN_SHARE = 0.01;

    private final double[][] slopes;
    private final int[] cases;
    private final double[] rootWeights;
    private final double[] effects;
    private final SingularValueDecomposition decomposition;
    private final int rank;

    /**
     * Decomposes the slopes of the cases that count at a point.
     *
     * @param slopes for each factor, the derivative of each case's residual
     * @param resolution the relative error of the slopes, below which a singular value counts as zero
     */
    LinearizedBetas(Residuals point, double[][] slopes, double resolution) {
        this.slopes = slopes;
        cases = point.fitted().toArray();
        double total = point.totalWeight();
        rootWeights = IntStream.of(cases)
                .mapToDouble(i -> Math.sqrt(point.weight(i) / total))
                .toArray();
        effects =
                Stream.of(slopes).mapToDouble(slope -> point.rms(i -> slope[i])).toArray();
        // Rows of zeros make up for too few cases, since the library gives no more singular vectors than rows.
        double[][] scaled = new double[Math.max(cases.length, slopes.length)][slopes.length];
        for (int row = 0; row < cases.length; row++) {
            for (int j = 0; j < slopes.length; j++) {
                scaled[row][j] = effects[j] == 0 ? 0 : rootWeights[row] * slopes[j][cases[row]] / effects[j];
            }
        }
        decomposition = new SingularValueDecomposition(MatrixUtils.createRealMatrix(scaled));
        rank = (int) DoubleStream.of(decomposition.getSingularValues())
                .filter(value -> value > resolution)
                .count();
    }

    /** The root mean square change of beta for a unit change of a factor. */
    double effect(int factor) {
        return effects[factor];
    }

    /** The design of least squares within the bounds, to which no factor moves beta by more than the radius. */
    double[] best(Residuals point, FactorBounds bounds, double radius) {
        int size = effects.length;
        RealMatrix a = MatrixUtils.createRealMatrix(rank + size, size);
        RealVector b = new ArrayRealVector(rank + size);
        for (int k = 0; k < rank; k++) {
            a.setRowVector(
                    k,
                    decomposition
                            .getV()
                            .getColumnVector(k)
                            .mapMultiply(decomposition.getSingularValues()[k]));
            for (int row = 0; row < cases.length; row++) {
                b.addToEntry(k, -decomposition.getU().getEntry(row, k) * rootWeights[row] * point.values[cases[row]]);
            }
        }
        double[] lower = new double[size];
        double[] upper = new double[size];
        for (int j = 0; j < size; j++) {
            a.setEntry(rank + j, j, RIDGE);
            lower[j] = Math.max(-radius, (bounds.lower(j) - point.design[j]) * effects[j]);
            upper[j] = Math.min(radius, (bounds.upper(j) - point.design[j]) * effects[j]);
        }
        double[] step = BoundedLeastSquares.solve(a, b, lower, upper);
        return bounds.clip(IntStream.range(0, size)
                .mapToDouble(j -> point.design[j] + (effects[j] == 0 ? 0 : step[j] / effects[j]))
                .toArray());
    }

    /** The change of one case's beta between two designs. */
    double change(int i, double[] from, double[] to) {
        double change = 0;
        for (int j = 0; j < slopes.length; j++) {
            change += slopes[j][i] * (to[j] - from[j]);
        }
        return change;
    }

    /** The largest change of beta that any one factor causes between two designs. */
    double length(double[] from, double[] to) {
        return IntStream.range(0, effects.length)
                .mapToDouble(j -> effects[j] * Math.abs(to[j] - from[j]))
                .max()
                .orElseThrow();
    }

    IntStream withoutEffect() {
        return IntStream.range(0, effects.length).filter(j -> effects[j] == 0);
    }

    /** The factors that have an effect, but whose change the others can make up for in every case. */
    IntStream confounded() {
        return IntStream.range(0, effects.length)
                .filter(j -> effects[j] > 0)
                .filter(j -> IntStream.range(rank, effects.length)
                                .mapToDouble(k -> Math.pow(decomposition.getV().getEntry(j, k), 2))
                                .sum()
                        > MIN_SHARE);
    }
}
