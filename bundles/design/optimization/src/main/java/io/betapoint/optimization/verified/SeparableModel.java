package io.betapoint.optimization.verified;

import io.betapoint.api.design.Response;
import io.betapoint.numerics.Roots;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A function of the design near one point, as a sum of one term for each coordinate:
 *
 * <pre>f(y + x) = f(y) + sum of slope (exp(p x) - 1) / p - bend x^2 / 2</pre>
 *
 * <p>Each term is a power of its variable, whose exponent p is fitted to the slope at the point before, as in the
 * two-point approximation of Fadel, Riley and Barthelemy (1990). The fit is kept concave in the design, so that a
 * margin gives a convex constraint. The bend takes what curvature no power can, as at a ridge. Immutable.
 */
final class SeparableModel implements Response {
    /** The highest power in common use is the fourth, of a span or a diameter. */
    private static final double MAX_EXPONENT = 4;

    /** A coordinate that moved by less than this share of the largest step shows the others' effect, not its own. */
    private static final double MIN_SHARE_OF_STEP = 0.2;

    /**
     * The bend is at most this multiple of the largest slope. More comes from a kink, which a second model describes.
     */
    private static final double MAX_BEND = 20;

    /** Over a shorter step, the change of a slope is mostly the error of its differences. */
    private static final double MIN_STEP = 1e-3;

    private final double[] center;
    private final double value;
    private final double[] slopes;
    private final double[] exponents;
    private final double[] bends;

    private SeparableModel(double[] center, double value, double[] slopes, double[] exponents, double[] bends) {
        this.center = center;
        this.value = value;
        this.slopes = slopes;
        this.exponents = exponents;
        this.bends = bends;
    }

    /** Reciprocal in each size that helps and linear in all else, which is Fleury's convex linearization. */
    static SeparableModel first(DesignCoordinates coordinates, double[] y, double value, double[] slopes) {
        double[] exponents = IntStream.range(0, slopes.length)
                .mapToDouble(j -> slopes[j] > 0 && coordinates.isSize(j) ? -1 : 1)
                .toArray();
        return new SeparableModel(y, value, slopes, exponents, new double[slopes.length]);
    }

    /** The model at the next point, with the curvature that the step from this one has shown. */
    SeparableModel next(double[] y, double newValue, double[] newSlopes) {
        double[] fitted = exponents.clone();
        double[] newBends = bends.clone();
        double longest = IntStream.range(0, slopes.length)
                .filter(j -> newSlopes[j] != 0)
                .mapToDouble(j -> Math.abs(y[j] - center[j]))
                .max()
                .orElse(0);
        double steepest = Arrays.stream(newSlopes).map(Math::abs).max().orElseThrow();
        for (int j = 0; j < slopes.length; j++) {
            double back = center[j] - y[j];
            boolean moved = Math.abs(back) >= Math.max(MIN_STEP, MIN_SHARE_OF_STEP * longest);
            if (moved && slopes[j] * newSlopes[j] > 0) {
                fitted[j] = Math.log(slopes[j] / newSlopes[j]) / back;
            }
            fitted[j] = newSlopes[j] > 0
                    ? Math.max(-MAX_EXPONENT, Math.min(1, fitted[j]))
                    : Math.max(0, Math.min(MAX_EXPONENT, fitted[j]));
            if (moved) {
                newBends[j] = (newSlopes[j] * Math.exp(fitted[j] * back) - slopes[j]) / back;
            }
            newBends[j] = newSlopes[j] == 0 ? 0 : Math.max(0, Math.min(MAX_BEND * steepest, newBends[j]));
        }
        return new SeparableModel(y, newValue, newSlopes, fitted, newBends);
    }

    /**
     * This model with one term drawn through the values at the neighbours of a discrete variable.
     *
     * @param steps the neighbours' distances in that coordinate; none, one or two
     * @param changes their values less that at the center
     */
    SeparableModel through(int j, double[] steps, double[] changes) {
        SeparableModel copy = new SeparableModel(center, value, slopes.clone(), exponents.clone(), bends.clone());
        copy.bends[j] = 0;
        copy.exponents[j] = 1;
        if (steps.length == 2) {
            DoubleUnaryOperator misfit = p -> changes[0] / power(p, steps[0]) - changes[1] / power(p, steps[1]);
            if (misfit.applyAsDouble(-MAX_EXPONENT - 1) * misfit.applyAsDouble(MAX_EXPONENT + 1) < 0) {
                copy.exponents[j] = Roots.between(misfit, -MAX_EXPONENT - 1, MAX_EXPONENT + 1);
            } else {
                copy.exponents[j] = 0;
                copy.bends[j] = 2 * misfit.applyAsDouble(0) / (steps[1] - steps[0]);
            }
        }
        copy.slopes[j] = steps.length == 0
                ? 0
                : (changes[0] + copy.bends[j] * steps[0] * steps[0] / 2) / power(copy.exponents[j], steps[0]);
        return copy;
    }

    /** About the same function, described from another point. */
    SeparableModel centeredAt(double[] y) {
        return new SeparableModel(y, value(y), gradient(y), exponents, bends);
    }

    /** The plane that touches this model at its center. */
    SeparableModel tangent() {
        return new SeparableModel(center, value, slopes, new double[slopes.length], new double[slopes.length]);
    }

    /** The same shape, moved to another point and value. */
    SeparableModel movedTo(double[] y, double newValue) {
        return new SeparableModel(y, newValue, slopes, exponents, bends);
    }

    double[] center() {
        return center;
    }

    double[] slopes() {
        return slopes;
    }

    private static double power(double exponent, double x) {
        return exponent == 0 ? x : Math.expm1(exponent * x) / exponent;
    }

    @Override
    public double value(double[] y) {
        double sum = value;
        for (int j = 0; j < slopes.length; j++) {
            double x = y[j] - center[j];
            sum += (slopes[j] == 0 ? 0 : slopes[j] * power(exponents[j], x)) - bends[j] * x * x / 2;
        }
        return sum;
    }

    /** It is as long as y, and zero by any coordinates beyond the design's. */
    @Override
    public double[] gradient(double[] y) {
        double[] gradient = new double[y.length];
        for (int j = 0; j < slopes.length; j++) {
            double x = y[j] - center[j];
            gradient[j] = (slopes[j] == 0 ? 0 : slopes[j] * Math.exp(exponents[j] * x)) - bends[j] * x;
        }
        return gradient;
    }
}
