package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/** The scatter of a few values. */
final class Spread {
    private Spread() {}

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    static double[] about(double centre, double[] values) {
        return Arrays.stream(values).map(value -> value - centre).toArray();
    }

    static double[] centred(double[] values) {
        return about(mean(values), values);
    }

    static double deviation(double[] values) {
        return Vectors.norm(centred(values)) / Math.sqrt(values.length - 1.0);
    }
}
