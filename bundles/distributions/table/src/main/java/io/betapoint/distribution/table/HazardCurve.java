package io.betapoint.distribution.table;

import io.betapoint.api.Interval;
import io.betapoint.probability.family.UnitExponentialMap;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/**
 * The distribution whose value is a broken line in t = -ln P(X &gt; x). The last piece goes on without end, and the
 * first down to t = 0, which gives the lower bound.
 */
final class HazardCurve extends UnitExponentialMap {
    /** The value and the t at which each piece starts, and its slope dx/dt. */
    private final double[] startX;

    private final double[] startT;
    private final double[] slopes;
    private final double largestValue;

    /** Takes at least two points, rising in both coordinates. */
    HazardCurve(double[] x, double[] t) {
        super(1);
        int pieces = x.length - 1;
        startX = Arrays.copyOf(x, pieces);
        startT = Arrays.copyOf(t, pieces);
        slopes = new double[pieces];
        Arrays.setAll(slopes, k -> (x[k + 1] - x[k]) / (t[k + 1] - t[k]));
        startX[0] -= slopes[0] * t[0];
        startT[0] = 0;
        largestValue = x[pieces];
    }

    private static int piece(double[] starts, double at) {
        int found = Arrays.binarySearch(starts, at);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    @Override
    protected double fromExponential(double t) {
        int k = piece(startT, t);
        return startX[k] + slopes[k] * (t - startT[k]);
    }

    @Override
    protected double toExponential(double x) {
        int k = piece(startX, x);
        return Math.max(0, startT[k] + (x - startX[k]) / slopes[k]);
    }

    @Override
    protected double logSlope(double t) {
        return t * slopes[piece(startT, t)];
    }

    @Override
    public double mean() {
        return startX[0] + overPieces((k, x) -> slopes[k]);
    }

    @Override
    public double std() {
        double mean = mean();
        return Math.sqrt(Math.pow(startX[0] - mean, 2) + overPieces((k, x) -> 2 * slopes[k] * (x - mean + slopes[k])));
    }

    /**
     * Sums the fall of h exp(-t) over the pieces. By parts, E f(X) = f(lower bound) + the integral of exp(-t) df, and
     * that is this sum if h is the sum of the derivatives of the polynomial f by t.
     */
    private double overPieces(ToDoubleBiFunction<Integer, Double> h) {
        double sum = 0;
        for (int k = 0; k < slopes.length; k++) {
            sum += h.applyAsDouble(k, startX[k]) * Math.exp(-startT[k]);
            if (k + 1 < slopes.length) {
                sum -= h.applyAsDouble(k, startX[k + 1]) * Math.exp(-startT[k + 1]);
            }
        }
        return sum;
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of();
    }

    /** Values below the table are the common ones, so only those above it count as an extrapolation. */
    @Override
    public Optional<Interval> observedRange() {
        return Optional.of(new Interval(Double.NEGATIVE_INFINITY, largestValue));
    }
}
