package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The cumulants of g over the rest, from antithetic pairs, and what their errors do to pf. Half a pair's difference is
 * its odd part, which the slopes cause. Its mean is the even part, which the curvatures cause.
 */
final class Moments {
    /** Past an exponential's skewness the cube that carries it fits no longer. */
    private static final double MOST_SKEWNESS = 2;

    private final int pairs;
    private final double mean;

    /** The unit of all below, so that no power of g can overflow. */
    private final double unit;

    private final double[] odd;

    /** The even part about its mean, as the control variate explains it, and what that leaves. */
    private final double[] explained;

    private final double[] left;
    private final double oddVariance;
    private final double leftVariance;
    private final double variance;
    private final double explainedThird;

    private Moments(double[] values, double[] control, double controlSkewness) {
        pairs = values.length / 2;
        double[] fromFirst = Spread.about(values[0], values);
        unit = Math.max(Vectors.norm(fromFirst), Double.MIN_NORMAL);
        odd = each(j -> (fromFirst[2 * j] - fromFirst[2 * j + 1]) / 2 / unit);
        double[] even = each(j -> (fromFirst[2 * j] + fromFirst[2 * j + 1]) / 2 / unit);
        double[] centred = Spread.centred(control);
        double spread = Vectors.dot(centred, centred);
        double slope = spread > 0 ? Vectors.dot(centred, even) / spread : 0;
        explained = Vectors.times(slope, control);
        double level = average(j -> even[j] - explained[j]);
        left = each(j -> even[j] - explained[j] - level);
        mean = values[0] + unit * level;
        oddVariance = Vectors.dot(odd, odd) / pairs;
        leftVariance = Vectors.dot(left, left) / (pairs - (spread > 0 ? 2 : 1));
        variance = oddVariance + leftVariance + slope * slope;
        explainedThird = Math.pow(slope, 3) * controlSkewness;
    }

    static Moments of(double[] values) {
        return new Moments(values, new double[values.length / 2], 0);
    }

    /** With a control variate for each pair, of mean 0, variance 1 and this skewness. */
    static Moments of(double[] values, double[] control, double skewness) {
        return new Moments(values, control, skewness);
    }

    double mean() {
        return mean;
    }

    double std() {
        return unit * Math.sqrt(variance);
    }

    /** The standard deviation of the odd part. */
    double sloped() {
        return unit * Math.sqrt(oddVariance);
    }

    /** The standard deviation of the even part that no control variate explains. */
    double curved() {
        return unit * Math.sqrt(leftVariance);
    }

    double skewness() {
        double skewness = variance > 0 ? (explainedThird + average(this::third)) / Math.pow(variance, 1.5) : 0;
        return Math.max(-MOST_SKEWNESS, Math.min(MOST_SKEWNESS, skewness));
    }

    /** The standard error of ln pf. Few pairs tend to hide their own scatter, so normal theory sets a floor. */
    double error(Leverage leverage) {
        Leverage on = leverage.per(unit);
        double[] influence = each(j -> on.of(1) * left[j]
                + on.of(2) * (odd[j] * odd[j] + left[j] * (left[j] + 2 * explained[j]))
                + on.of(3) * third(j));
        double centre = average(j -> influence[j]);
        double seen = Math.sqrt(average(j -> Math.pow(influence[j] - centre, 2)) / (pairs - 1));
        double byOdd = on.of(2) * oddVariance * Math.sqrt(2.0 / pairs);
        return Math.max(seen, Math.hypot(byOdd, errorWithoutSlopes(leverage)));
    }

    /** What would remain of the error if all slopes were known. */
    double errorWithoutSlopes(Leverage leverage) {
        Leverage on = leverage.per(unit);
        return Math.hypot(on.of(1) * Math.sqrt(leftVariance), on.of(2) * leftVariance * Math.sqrt(2))
                / Math.sqrt(pairs);
    }

    /**
     * A rough size of the error in ln pf from the shape of the rest's tail, of which three cumulants say little where
     * the third is large, the fourth is evident, or failure needs a curved part further out than the draws reach.
     */
    double misfit(Leverage leverage) {
        Leverage on = leverage.per(unit);
        double squared = Math.pow(oddVariance + leftVariance, 2);
        double fourth = average(j -> (Math.pow(left[j] + odd[j], 4) + Math.pow(left[j] - odd[j], 4)) / 2) - 3 * squared;
        double evident = Math.max(0, Math.abs(fourth) - 2 * squared * Math.sqrt(24.0 / pairs));
        double bySkewness = Math.abs(on.of(3) * average(this::third)) / 3;
        double unseen = Math.pow(on.of(1), 4) * leftVariance * leftVariance / 24;
        return Math.max(Math.abs(on.of(4)) * evident, Math.max(bySkewness, unseen));
    }

    /** A pair's term of the third cumulant, without the control variate's own. */
    private double third(int j) {
        double even = explained[j] + left[j];
        return Math.pow(even, 3) - Math.pow(explained[j], 3) + 3 * even * (odd[j] * odd[j] - oddVariance);
    }

    private double[] each(IntToDoubleFunction term) {
        return IntStream.range(0, pairs).mapToDouble(term).toArray();
    }

    private double average(IntToDoubleFunction term) {
        return Arrays.stream(each(term)).sum() / pairs;
    }
}
