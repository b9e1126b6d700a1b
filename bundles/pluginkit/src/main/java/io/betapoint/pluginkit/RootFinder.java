package io.betapoint.pluginkit;

import io.betapoint.numerics.Roots;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds where a function of one variable changes its sign, by Brent's method. No point is evaluated twice, and the
 * function's exceptions pass, so it may call a limit state.
 */
public final class RootFinder {
    private RootFinder() {}

    /** Finds a root between two points to the precision of a double, or nothing if f has one sign at both. */
    public static OptionalDouble between(DoubleUnaryOperator f, double a, double b) {
        return between(f, a, b, Double.MIN_NORMAL);
    }

    /**
     * Finds a root between two points, which may be given in any order.
     *
     * @param tolerance how far the answer may be from the root
     * @return empty if f has the same sign at both points
     * @throws IllegalArgumentException if a point is not finite, the tolerance is not above zero, or f gives NaN
     */
    public static OptionalDouble between(DoubleUnaryOperator f, double a, double b, double tolerance) {
        if (!Double.isFinite(a) || !Double.isFinite(b) || !(tolerance > 0)) {
            throw new IllegalArgumentException(
                    "a root needs finite ends and a tolerance above 0, but got " + a + ", " + b + " and " + tolerance);
        }
        Map<Double, Double> values = new HashMap<>();
        DoubleUnaryOperator remembered = x -> {
            double value = values.computeIfAbsent(x, f::applyAsDouble);
            if (Double.isNaN(value)) {
                throw new IllegalArgumentException("the function has no value at " + x);
            }
            return value;
        };
        return Math.signum(remembered.applyAsDouble(a)) * Math.signum(remembered.applyAsDouble(b)) > 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Roots.between(remembered, a, b, tolerance));
    }
}
