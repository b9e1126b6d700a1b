package io.betapoint.reduction.sketch;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Vectors;
import java.util.AbstractList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Asks a limit state for values in batches of points that are made on request. */
final class Probe {
    /**
     * The step of a difference, in standard deviations. It is long enough for outputs of six digits, and what it costs
     * in accuracy is of second order at a design point. A round step would hide how many digits a program prints.
     */
    private static final double SHORTEST = Math.PI / 25;

    private static final double LONGEST = 5 * SHORTEST;

    private final LimitState g;
    private final Allowance allowance;
    private final boolean exact;
    private double step = SHORTEST;

    /** With {@code exact}, gradients cost no calls. */
    Probe(LimitState g, Allowance allowance, boolean exact) {
        this.g = g;
        this.allowance = allowance;
        this.exact = exact;
    }

    LimitState g() {
        return g;
    }

    Allowance allowance() {
        return allowance;
    }

    boolean isExact() {
        return exact;
    }

    double step() {
        return step;
    }

    /** Lengthens the step until the model's rounding, if it is known, is small beside a second difference. */
    void suitStep(double[] point, double slope) {
        if (slope > 0) {
            step = Math.max(SHORTEST, Math.min(LONGEST, 20 * Math.sqrt(g.precision(point) / slope)));
        }
    }

    /** The values, which may be infinite. */
    double[] values(int count, IntFunction<double[]> point) {

        return g.values(new AbstractList<>() {
            @Override
            public double[] get(int index) {
                return point.apply(index);
            }

            @Override
            public int size() {
                return count;
            }
        });
    }

    /** Values that are to be subtracted or averaged, and so must be finite. */
    double[] finite(int count, IntFunction<double[]> point) {
        double[] values = values(count, point);
        if (!Vectors.isFinite(values)) {
            throw new NotANumberException(
                    "the limit state is infinite at a point of the sketch, so it has no slope or variance there;"
                            + " use a sampling method without a reduction");
        }
        return values;
    }

    /** Forward differences along each of several directions. */
    double[] slopes(double[] point, int count, IntFunction<double[]> direction) {
        double[] values = finite(count + 1, k -> k == 0 ? point : Vectors.plus(point, step, direction.apply(k - 1)));
        return IntStream.range(0, count)
                .mapToDouble(k -> (values[k + 1] - values[0]) / step)
                .toArray();
    }

    /** The derivatives by all variables. */
    double[] gradient(double[] point) {
        // A list of n points takes n^2 steps to look up, which the limit state's own differences avoid.
        if (exact || point.length > 2_000) {

            return g.gradient(point);
        }
        return slopes(point, point.length, i -> axis(point.length, i));
    }

    int gradientCost() {
        return exact ? 0 : g.dimension();
    }

    static double[] axis(int dimension, int variable) {
        double[] axis = new double[dimension];
        axis[variable] = 1;
        return axis;
    }
}
