package io.betapoint.algorithms.limitstate;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.Vectors;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** A limit state in some of its variables, with the others held at a fixed point. */
public final class RestrictedLimitState implements LimitState {
    private final LimitState whole;
    private final int[] kept;
    private final double[] anchor;
    private final int batch;

    /**
     * Holds the variables outside {@code kept} at {@code anchor}, whose other entries are where searches start.
     *
     * @param batch the calls of a round
     */
    public RestrictedLimitState(LimitState whole, int[] kept, double[] anchor, int batch) {
        this.batch = batch;
        this.whole = whole;
        this.kept = kept.clone();
        this.anchor = anchor.clone();
    }

    /** Maps a point in the kept variables to the whole space. */
    public double[] expand(double[] u) {
        return Vectors.replace(anchor, kept, u);
    }

    @Override
    public int dimension() {
        return kept.length;
    }

    @Override
    public double[] values(List<double[]> points) {
        // Expand each point only when it is read, since all of them at once may not fit in memory.
        return whole.values(new AbstractList<>() {
            @Override
            public double[] get(int index) {
                return expand(points.get(index));
            }

            @Override
            public int size() {
                return points.size();
            }
        });
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        return whole.gradient(expand(u), inWhole(variables));
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        return whole.hessian(expand(u), inWhole(variables));
    }

    @Override
    public double precision(double[] u) {
        return whole.precision(expand(u));
    }

    @Override
    public double step(double[] u) {
        return whole.step(expand(u));
    }

    @Override
    public double[] start() {
        return Vectors.select(anchor, kept);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return new ChunkedEvaluator(whole, anchor, capacity, batch, (inputs, from, expanded) -> {
            for (int k = 0; k < kept.length; k++) {
                System.arraycopy(inputs.row(k), from, expanded.row(kept[k]), 0, expanded.size());
            }
        });
    }

    private int[] inWhole(int[] variables) {
        return Arrays.stream(variables).map(k -> kept[k]).toArray();
    }
}
