package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A weighted sum of the squares of the rest, less its mean. Many variables of one kind curve g in just this way, and
 * its cumulants are known, so it serves as a control variate.
 */
final class Squares {
    private final double[] weights;
    private final double mean;
    private final double variance;
    private final double third;

    private Squares(Frame frame, double[] given) {
        int[] kept = frame.kept();
        weights = Vectors.replace(given, kept, new double[kept.length]);
        // With P the projection across the frame and C the weights, these are the traces of CP, (CP)^2 and (CP)^3. The
        // last is to first order in the directions' cosines.
        double[] traces = new double[3];
        for (int i = 0; i < weights.length; i++) {
            double inFrame = 0;
            for (double[] direction : frame.directions()) {
                inFrame += direction[i] * direction[i];
            }
            traces[0] += weights[i] * (1 - inFrame);
            traces[1] += weights[i] * weights[i] * (1 - 2 * inFrame);
            traces[2] += weights[i] * weights[i] * weights[i] * Math.pow(1 - inFrame, 3);
        }
        for (double[] a : frame.directions()) {
            for (double[] b : frame.directions()) {
                traces[1] += Math.pow(weighted(a, b), 2);
            }
        }
        mean = traces[0];
        variance = Math.max(0, 2 * traces[1]);
        third = 8 * traces[2];
    }

    /** With equal weights, and with weights in proportion to each of the frame's directions. */
    static List<Squares> candidates(Frame frame) {
        double[] equal = new double[frame.dimension()];
        Arrays.fill(equal, 1);
        return Stream.concat(Stream.of(equal), frame.directions().stream())
                .map(weights -> new Squares(frame, weights))
                .filter(squares -> squares.variance > 1e-6)
                .toList();
    }

    /** In units of its standard deviation. */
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
