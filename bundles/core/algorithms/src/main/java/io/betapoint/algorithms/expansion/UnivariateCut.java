package io.betapoint.algorithms.expansion;

import io.betapoint.numerics.Roots;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The polynomial that interpolates g along one axis, at equal steps from 2 below a centre to 2 above, less the value at
 * the centre. Beyond a turning point outside that range it is held constant, since the data show no such turn, and
 * following it would create failure regions that g does not have.
 */
final class UnivariateCut {
    /** The five points of Wei and Rahman span this many standard deviations on each side of the centre. */
    private static final double HALF_WIDTH = 2;

    /** The step of the search for a turning point: a quarter of the closest spacing of the nodes. */
    private static final double SCAN_STEP = 0.125;

    /** The nodes of Newton's form of the polynomial, as offsets from the centre. */
    private final double[] nodes;

    private final double[] coefficients;
    private final double lowerTurn;
    private final double upperTurn;

    /** Takes the values at ascending offsets, which are the {@link #nodes} less any at the ends that have no value. */
    UnivariateCut(double[] nodes, double[] values, double atCentre) {
        this.nodes = nodes;
        coefficients = Arrays.stream(values).map(value -> value - atCentre).toArray();
        for (int order = 1; order < nodes.length; order++) {
            for (int k = nodes.length - 1; k >= order; k--) {
                coefficients[k] = (coefficients[k] - coefficients[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
        int last = values.length - 1;
        lowerTurn = turn(-1, -nodes[0], values[1] - values[0]);
        upperTurn = turn(1, nodes[last], values[last] - values[last - 1]);
    }

    static double[] nodes(int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> HALF_WIDTH * (2.0 * k / (count - 1) - 1))
                .toArray();
    }

    double value(double offset) {
        double t = offset < lowerTurn ? lowerTurn : offset > upperTurn ? upperTurn : offset;
        double value = 0;
        for (int k = nodes.length - 1; k >= 0; k--) {
            value = value * (t - nodes[k]) + coefficients[k];
        }
        return value;
    }

    /** Evaluates a row of offsets in loops that the JIT compiler vectorizes. It overwrites the offsets. */
    void values(double[] offsets, double[] values, int size) {
        for (int s = 0; s < size; s++) {
            offsets[s] = Math.min(Math.max(offsets[s], lowerTurn), upperTurn);
        }
        Arrays.fill(values, 0, size, coefficients[nodes.length - 1]);
        for (int k = nodes.length - 2; k >= 0; k--) {
            double node = nodes[k];
            double coefficient = coefficients[k];
            for (int s = 0; s < size; s++) {
                values[s] = values[s] * (offsets[s] - node) + coefficient;
            }
        }
    }

    /** The first or the second derivative. */
    double derivative(double offset, int order) {
        return offset < lowerTurn || offset > upperTurn ? 0 : polynomial(offset, order);
    }

    private double polynomial(double t, int order) {
        double value = 0;
        double first = 0;
        double second = 0;
        for (int k = nodes.length - 1; k >= 0; k--) {
            second = second * (t - nodes[k]) + 2 * first;
            first = first * (t - nodes[k]) + value;
            value = value * (t - nodes[k]) + coefficients[k];
        }
        return order == 1 ? first : second;
    }

    /** Finds the offset on one side at which the polynomial reverses the trend of the two outermost values. */
    private double turn(int side, double reach, double rise) {
        double trend = Math.signum(polynomial(side * reach, 1));
        // A polynomial above degree 2 oscillates through steep values, and may have turned before the last node.
        if (trend * rise < 0 && nodes.length > 3) {
            return side * reach;
        }
        for (double t = reach; t < StandardNormal.MAX_ABS_U; t += SCAN_STEP) {
            if (Math.signum(polynomial(side * (t + SCAN_STEP), 1)) != trend) {
                return Roots.between(at -> polynomial(at, 1), side * t, side * (t + SCAN_STEP));
            }
        }
        return side * Double.POSITIVE_INFINITY;
    }
}
