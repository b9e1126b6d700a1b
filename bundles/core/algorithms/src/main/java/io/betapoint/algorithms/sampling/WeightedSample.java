package io.betapoint.algorithms.sampling;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * Points drawn from an importance density q, each with its likelihood ratio phi(u) / q(u). The mean of the ratios,
 * counting zero for a point outside a region, estimates the region's probability without bias.
 */
public final class WeightedSample {
    private final double[][] points;
    private final double[] logWeights;

    WeightedSample(double[][] points, double[] logWeights) {
        this.points = points;
        this.logWeights = logWeights;
    }

    public int size() {
        return points.length;
    }

    /** Returns the sample's own array, which the caller must not change. */
    public double[] point(int index) {
        return points[index];
    }

    /** The logarithm of a point's likelihood ratio, which stays finite where the ratio underflows. */
    public double logWeight(int index) {
        return logWeights[index];
    }

    /** The probability in standard space that a point stands for: its likelihood ratio over the sample size. */
    public double probability(int index) {
        return Math.exp(logWeights[index]) / points.length;
    }

    public double[] map(ToDoubleFunction<double[]> function) {
        return Arrays.stream(points).mapToDouble(function).toArray();
    }

    /** Estimates the probability that a margin is zero or less, given its value at each point. */
    public SampleMean estimate(double[] margins) {
        double[] scores = new double[margins.length];
        Arrays.setAll(scores, k -> margins[k] <= 0 ? Math.exp(logWeights[k]) : 0);
        return SampleMean.of(scores);
    }
}
