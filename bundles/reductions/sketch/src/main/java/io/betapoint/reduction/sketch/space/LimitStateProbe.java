package io.betapoint.reduction.sketch.space;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Vectors;
import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Takes values and finite differences of a limit state in batches. Points are built on demand, since a batch of points
 * in 100,000 variables may not fit in memory.
 */
public final class LimitStateProbe {
    /**
     * The usual finite-difference step, in standard deviations. It is long enough for outputs of six digits, and its
     * error is of second order at a design point. It is irrational because a round step gives round outputs, from which
     * the number of digits that a program prints cannot be detected.
     */
    private static final double MIN_STEP = Math.PI / 25;

    /** About 0.6 standard deviations. A longer step would no longer measure local derivatives. */
    private static final double MAX_STEP = 5 * MIN_STEP;

    /** A second difference errs by about precision / step^2. This factor holds that to 1/400 of the slope. */
    private static final int STEP_PER_ROOT_PRECISION = 20;

    /** Above this, the n^2 cost of building n points of n entries is judged to outweigh the choice of step. */
    private static final int MAX_LISTED_DIMENSION = 2_000;

    private final LimitState g;
    private final CallAllowance allowance;
    private final boolean exact;
    private final Context context;
    private double step = MIN_STEP;

    /**
     * @param exact whether g has exact gradients, which cost no model calls
     */
    public LimitStateProbe(LimitState g, CallAllowance allowance, boolean exact, Context context) {
        this.context = context;
        this.g = g;
        this.allowance = allowance;
        this.exact = exact;
    }

    public LimitState g() {
        return g;
    }

    public CallAllowance allowance() {
        return allowance;
    }

    public boolean isExact() {
        return exact;
    }

    /** The calls of a round. */
    public int batch() {
        return context.analysis().batch();
    }

    /** As {@link RoundSize#filled}. */
    public int filled(int calls) {
        return (int) RoundSize.filled(calls, context);
    }

    /** As {@link Context#prefetch}. */
    public void prefetch(List<Runnable> requests) {
        context.prefetch(requests);
    }

    public double step() {
        return step;
    }

    /** Lengthens the step until the model's rounding, if it is known, is small beside a second difference. */
    public void adaptStep(double[] point, double slope) {
        if (slope > 0) {
            step = Math.max(
                    MIN_STEP, Math.min(MAX_STEP, STEP_PER_ROOT_PRECISION * Math.sqrt(g.precision(point) / slope)));
        }
    }

    /** The values, which may be infinite. */
    public double[] values(int count, IntFunction<double[]> point) {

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
    public double[] finiteValues(int count, IntFunction<double[]> point) {
        double[] values = values(count, point);
        if (!Vectors.isFinite(values)) {
            throw new NotANumberException(
                    context.analysis().errorsAreFailures()
                            ? "a call failed at a point of the sketch, which needs a slope or a variance there"
                            : "the limit state is infinite at a point of the sketch, so it has no slope or"
                                    + " variance there; use a sampling method without a reduction");
        }
        return values;
    }

    /** Forward differences along each of several directions. */
    public double[] slopes(double[] point, int count, IntFunction<double[]> direction) {
        double[] values =
                finiteValues(count + 1, k -> k == 0 ? point : Vectors.plus(point, step, direction.apply(k - 1)));
        return IntStream.range(0, count)
                .mapToDouble(k -> (values[k + 1] - values[0]) / step)
                .toArray();
    }

    /** The derivatives by all variables. */
    public double[] gradient(double[] point) {
        // The limit state's own differences avoid building a full point for each variable.
        if (exact || point.length > MAX_LISTED_DIMENSION) {

            return g.gradient(point);
        }
        return slopes(point, point.length, i -> axis(point.length, i));
    }

    public int gradientCost() {
        return exact ? 0 : g.dimension();
    }

    public static double[] axis(int dimension, int variable) {
        double[] axis = new double[dimension];
        axis[variable] = 1;
        return axis;
    }
}
