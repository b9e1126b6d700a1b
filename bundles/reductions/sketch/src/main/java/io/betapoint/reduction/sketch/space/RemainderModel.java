package io.betapoint.reduction.sketch.space;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/**
 * The effect of the remainder on g, as a function of the retained coordinates x and a standard normal z:
 *
 * <pre>
 * offset + meanSlopes . d + std W(z) (1 + stdGrowth . d),   d = x - centre
 * W(z) = (2 / s) (r^3 - 1),   r = 1 + (s / 6) (z - s / 6)
 * </pre>
 *
 * <p>W is the transformation of Wilson and Hilferty (1931), with mean near 0, variance near 1 and skewness near s.
 */
public final class RemainderModel {
    /** Below this r, W follows its tangent. The cube is flat at r = 0, where a design point search would stall. */
    private static final double MIN_CUBE_ROOT = 0.5;

    private final double offset;
    private final double std;
    private final double skewness;
    private final double[] centre;
    private final double[] meanSlopes;
    private final double[] stdGrowth;

    private RemainderModel(
            double offset, double std, double skewness, double[] centre, double[] meanSlopes, double[] stdGrowth) {
        this.offset = offset;
        this.std = std;
        this.skewness = skewness;
        this.centre = centre;
        this.meanSlopes = meanSlopes;
        this.stdGrowth = stdGrowth;
    }

    /** A remainder whose effect does not depend on x. */
    public static RemainderModel of(double offset, double std, double skewness, double[] centre) {
        return new RemainderModel(offset, std, skewness, centre, new double[centre.length], new double[centre.length]);
    }

    /** A copy with the given slopes by x of the mean, and of the logarithm of the standard deviation. */
    public RemainderModel varying(double[] meanSlopes, double[] scatterSlopes) {
        return new RemainderModel(offset, std, skewness, centre, meanSlopes, scatterSlopes);
    }

    /** The standard deviation at x, relative to that at the centre. */
    public double scale(double[] x) {
        return 1 + along(stdGrowth, x);
    }

    public double mean(double[] x) {
        return offset + along(meanSlopes, x);
    }

    public double value(double[] x, double z) {
        return mean(x) + scatter(z) * scale(x);
    }

    /** The derivatives by x, followed by the derivative by z. */
    public double[] gradient(double[] x, double z) {
        double[] gradient = Arrays.copyOf(Vectors.plus(meanSlopes, scatter(z), stdGrowth), centre.length + 1);
        gradient[centre.length] = std * cubeRoot(z) * cubeRoot(z) * scale(x);
        return gradient;
    }

    /** The derivative of {@link #gradient} by z. The other second derivatives are zero. */
    double[] gradientByZ(double[] x, double z) {
        double[] gradientByZ =
                Arrays.copyOf(Vectors.times(std * cubeRoot(z) * cubeRoot(z), stdGrowth), centre.length + 1);
        gradientByZ[centre.length] = cubeRoot(z) == MIN_CUBE_ROOT ? 0 : std * cubeRoot(z) * skewness / 3 * scale(x);
        return gradientByZ;
    }

    /** Computes std W(z), with r^3 - 1 factored so that zero skewness needs no division. */
    private double scatter(double z) {
        double root = cubeRoot(z);
        double beyond = root == MIN_CUBE_ROOT ? z - skewness / 6 + 6 * (1 - MIN_CUBE_ROOT) / skewness : 0;
        return std * ((z - beyond - skewness / 6) * (root * root + root + 1) / 3 + root * root * beyond);
    }

    private double cubeRoot(double z) {
        return Math.max(MIN_CUBE_ROOT, 1 + skewness / 6 * (z - skewness / 6));
    }

    private double along(double[] slopes, double[] x) {
        double sum = 0;
        for (int i = 0; i < centre.length; i++) {
            sum += slopes[i] * (x[i] - centre[i]);
        }
        return sum;
    }
}
