package io.betapoint.reduction.sketch.remainder;

import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A weighted sum of squares of the remainder, used as a control variate for the even part of g. Many variables of one
 * kind curve g in this way. With the diagonal weights C and the projection P onto the remainder, its cumulants are
 * known:
 *
 * <pre>
 * mean = tr(CP),   variance = 2 tr((CP)^2),   third = 8 tr((CP)^3)
 * </pre>
 */
final class QuadraticControlVariate {

    /** The weights are of order 1, so a smaller variance means that they lie almost wholly in the retained subspace. */
    private static final double MIN_VARIANCE = 1e-6;

    private final double[] weights;
    private final double mean;
    private final double variance;
    private final double third;

    private QuadraticControlVariate(RetainedSubspace subspace, double[] given) {
        int[] kept = subspace.kept();
        weights = Vectors.replace(given, kept, new double[kept.length]);
        // These are the traces of CP, (CP)^2 and (CP)^3. The last is exact only to first order in the squared cosines
        // of the retained directions.
        double[] traces = new double[3];
        for (int i = 0; i < weights.length; i++) {
            double inSubspace = 0;
            for (double[] direction : subspace.directions()) {
                inSubspace += direction[i] * direction[i];
            }
            traces[0] += weights[i] * (1 - inSubspace);
            traces[1] += weights[i] * weights[i] * (1 - 2 * inSubspace);
            traces[2] += weights[i] * weights[i] * weights[i] * Math.pow(1 - inSubspace, 3);
        }
        for (double[] a : subspace.directions()) {
            for (double[] b : subspace.directions()) {
                traces[1] += Math.pow(weighted(a, b), 2);
            }
        }
        mean = traces[0];
        variance = Math.max(0, 2 * traces[1]);
        third = 8 * traces[2];
    }

    /** One variate with equal weights, and one for each retained direction with that direction's entries as weights. */
    static List<QuadraticControlVariate> candidates(RetainedSubspace subspace) {
        double[] equal = new double[subspace.dimension()];
        Arrays.fill(equal, 1);
        return Stream.concat(Stream.of(equal), subspace.directions().stream())
                .map(weights -> new QuadraticControlVariate(subspace, weights))
                .filter(squares -> squares.variance > MIN_VARIANCE)
                .toList();
    }

    /** The value at a draw, standardized to mean 0 and variance 1. */
    double at(double[] draw) {
        return (weighted(draw, draw) - mean) / Math.sqrt(variance);
    }

    double skewness() {
        return third / Math.pow(variance, 1.5);
    }

    private double weighted(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * a[i] * b[i];
        }
        return sum;
    }
}
