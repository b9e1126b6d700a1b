package io.betapoint.reduction.sketch.remainder;

import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.SampleStatistics;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The first three cumulants of g over the remainder, estimated from antithetic pairs, and the error in pf that their
 * sampling causes. Each pair is split into two parts:
 *
 * <pre>
 * odd  = (g(w) - g(-w)) / 2,   caused by the slopes
 * even = (g(w) + g(-w)) / 2,   caused by the curvatures
 * </pre>
 *
 * <p>The mean is that of the even part, and the variance is the sum of both parts' variances.
 */
public final class RemainderCumulants {
    /** This is an exponential distribution's skewness. Beyond it the Wilson-Hilferty transformation fits poorly. */
    private static final double MAX_SKEWNESS = 2;

    private final int pairs;
    private final double mean;

    /** The fields below are in this unit, so that no power of g overflows. */
    private final double unit;

    private final double[] odd;

    /** The share of the centred even part that the control variate explains; {@code residual} is what it leaves. */
    private final double[] explained;

    private final double[] residual;
    private final double oddVariance;
    private final double residualVariance;
    private final double variance;
    private final double explainedThird;

    private RemainderCumulants(double[] values, double[] control, double controlSkewness) {
        pairs = values.length / 2;
        double[] fromFirst = SampleStatistics.about(values[0], values);
        unit = Math.max(Vectors.norm(fromFirst), Double.MIN_NORMAL);
        odd = perPair(j -> (fromFirst[2 * j] - fromFirst[2 * j + 1]) / 2 / unit);
        double[] even = perPair(j -> (fromFirst[2 * j] + fromFirst[2 * j + 1]) / 2 / unit);
        double[] centred = SampleStatistics.centred(control);
        double sumOfSquares = Vectors.dot(centred, centred);
        double slope = sumOfSquares > 0 ? Vectors.dot(centred, even) / sumOfSquares : 0;
        explained = Vectors.times(slope, control);
        double level = average(j -> even[j] - explained[j]);
        residual = perPair(j -> even[j] - explained[j] - level);
        mean = values[0] + unit * level;
        oddVariance = Vectors.dot(odd, odd) / pairs;
        residualVariance = Vectors.dot(residual, residual) / (pairs - (sumOfSquares > 0 ? 2 : 1));
        variance = oddVariance + residualVariance + slope * slope;
        explainedThird = Math.pow(slope, 3) * controlSkewness;
    }

    static RemainderCumulants of(double[] values) {
        return new RemainderCumulants(values, new double[values.length / 2], 0);
    }

    /** With a control variate for each pair, of mean 0, variance 1 and this skewness. */
    static RemainderCumulants of(double[] values, double[] control, double skewness) {
        return new RemainderCumulants(values, control, skewness);
    }

    public double mean() {
        return mean;
    }

    public double std() {
        return unit * Math.sqrt(variance);
    }

    /** The standard deviation of the odd part. */
    public double oddStd() {
        return unit * Math.sqrt(oddVariance);
    }

    /** The standard deviation of the even part that no control variate explains. */
    double unexplainedEvenStd() {
        return unit * Math.sqrt(residualVariance);
    }

    double skewness() {
        double skewness = variance > 0 ? (explainedThird + average(this::third)) / Math.pow(variance, 1.5) : 0;
        return Math.max(-MAX_SKEWNESS, Math.min(MAX_SKEWNESS, skewness));
    }

    /**
     * The standard error of ln pf, by the delta method. A few pairs tend to underestimate their own scatter, so the
     * error for normally distributed parts is taken as a lower bound.
     */
    double error(CumulantSensitivity sensitivity) {
        CumulantSensitivity scaled = sensitivity.inUnitsOf(unit);
        double[] influence = perPair(j -> scaled.of(1) * residual[j]
                + scaled.of(2) * (odd[j] * odd[j] + residual[j] * (residual[j] + 2 * explained[j]))
                + scaled.of(3) * third(j));
        double centre = average(j -> influence[j]);
        double empirical = Math.sqrt(average(j -> Math.pow(influence[j] - centre, 2)) / (pairs - 1));
        double byOdd = scaled.of(2) * oddVariance * Math.sqrt(2.0 / pairs);
        return Math.max(empirical, Math.hypot(byOdd, errorWithoutSlopes(sensitivity)));
    }

    /** What would remain of the error if all slopes were known. */
    public double errorWithoutSlopes(CumulantSensitivity sensitivity) {
        CumulantSensitivity scaled = sensitivity.inUnitsOf(unit);
        return Math.hypot(scaled.of(1) * Math.sqrt(residualVariance), scaled.of(2) * residualVariance * Math.sqrt(2))
                / Math.sqrt(pairs);
    }

    /**
     * A rough size of the error in ln pf from describing the remainder's tail by three cumulants. It is the largest of
     * three terms: a third of the skewness correction, the part of the fourth cumulant that exceeds two standard
     * errors, and a term for a curved part that causes failure beyond the range of the draws.
     */
    double misfit(CumulantSensitivity sensitivity) {
        CumulantSensitivity scaled = sensitivity.inUnitsOf(unit);
        double squared = Math.pow(oddVariance + residualVariance, 2);
        double fourth =
                average(j -> (Math.pow(residual[j] + odd[j], 4) + Math.pow(residual[j] - odd[j], 4)) / 2) - 3 * squared;
        double significant = Math.max(0, Math.abs(fourth) - 2 * squared * Math.sqrt(24.0 / pairs));
        double bySkewness = Math.abs(scaled.of(3) * average(this::third)) / 3;
        double byUnsampledTail = Math.pow(scaled.of(1), 4) * residualVariance * residualVariance / 24;
        return Math.max(Math.abs(scaled.of(4)) * significant, Math.max(bySkewness, byUnsampledTail));
    }

    /** One pair's contribution to the third cumulant, without that of the control variate, which is known exactly. */
    private double third(int j) {
        double even = explained[j] + residual[j];
        return Math.pow(even, 3) - Math.pow(explained[j], 3) + 3 * even * (odd[j] * odd[j] - oddVariance);
    }

    private double[] perPair(IntToDoubleFunction term) {
        return IntStream.range(0, pairs).mapToDouble(term).toArray();
    }

    private double average(IntToDoubleFunction term) {
        return Arrays.stream(perPair(term)).sum() / pairs;
    }
}
