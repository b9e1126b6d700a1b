package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/**
 * What the rest adds to a slice, as a function of the frame's coordinates x and one standard normal variable z:
 *
 * <pre>offset + tilt . d + std W(z) (1 + growth . d), with d = x - centre.</pre>
 *
 * W is Wilson and Hilferty's cube, which has the given skewness. Before the cube levels off, W goes on straight.
 */
final class Rest {
    private static final double LEAST_ROOT = 0.5;

    private final double offset;
    private final double std;
    private final double skewness;
    private final double[] centre;
    private final double[] tilt;
    private final double[] growth;

    private Rest(double offset, double std, double skewness, double[] centre, double[] tilt, double[] growth) {
        this.offset = offset;
        this.std = std;
        this.skewness = skewness;
        this.centre = centre;
        this.tilt = tilt;
        this.growth = growth;
    }

    /** A rest that acts alike everywhere. */
    static Rest of(double offset, double std, double skewness, double[] centre) {
        return new Rest(offset, std, skewness, centre, new double[centre.length], new double[centre.length]);
    }

    /** This rest with the slopes of its mean, and of the logarithm of its scatter. */
    Rest varying(double[] meanSlopes, double[] scatterSlopes) {
        return new Rest(offset, std, skewness, centre, meanSlopes, scatterSlopes);
    }

    /** The size of the scatter at x, relative to that at the centre. */
    double scale(double[] x) {
        return 1 + along(growth, x);
    }

    double mean(double[] x) {
        return offset + along(tilt, x);
    }

    double value(double[] x, double z) {
        return mean(x) + scatter(z) * scale(x);
    }

    /** By x, and last by z. */
    double[] gradient(double[] x, double z) {
        double[] gradient = Arrays.copyOf(Vectors.plus(tilt, scatter(z), growth), centre.length + 1);
        gradient[centre.length] = std * root(z) * root(z) * scale(x);
        return gradient;
    }

    /** The derivative of {@link #gradient} by z. The other second derivatives are zero. */
    double[] bending(double[] x, double z) {
        double[] bending = Arrays.copyOf(Vectors.times(std * root(z) * root(z), growth), centre.length + 1);
        bending[centre.length] = root(z) == LEAST_ROOT ? 0 : std * root(z) * skewness / 3 * scale(x);
        return bending;
    }

    /** 2 (root^3 - 1) / skewness, in a form that holds at zero skewness. */
    private double scatter(double z) {
        double root = root(z);
        double beyond = root == LEAST_ROOT ? z - skewness / 6 + 6 * (1 - LEAST_ROOT) / skewness : 0;
        return std * ((z - beyond - skewness / 6) * (root * root + root + 1) / 3 + root * root * beyond);
    }

    private double root(double z) {
        return Math.max(LEAST_ROOT, 1 + skewness / 6 * (z - skewness / 6));
    }

    private double along(double[] slopes, double[] x) {
        double sum = 0;
        for (int i = 0; i < centre.length; i++) {
            sum += slopes[i] * (x[i] - centre[i]);
        }
        return sum;
    }
}
