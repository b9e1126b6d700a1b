package io.betapoint.reduction.sketch.space;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/** The mean, the deviations from it, and the sample standard deviation of a few values. */
public final class SampleStatistics {
    private SampleStatistics() {}

    public static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    public static double[] about(double centre, double[] values) {
        return Arrays.stream(values).map(value -> value - centre).toArray();
    }

    public static double[] centred(double[] values) {
        return about(mean(values), values);
    }

    public static double std(double[] values) {
        return Vectors.norm(centred(values)) / Math.sqrt(values.length - 1.0);
    }
}
