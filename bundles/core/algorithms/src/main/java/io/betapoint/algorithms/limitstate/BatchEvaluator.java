package io.betapoint.algorithms.limitstate;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.RowArithmetic;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates points that a sampler chooses as it goes, block by block, so that the model can take them together. */
public final class BatchEvaluator {
    /** The variables written at a time. Their rows touch 64 cache lines, or 4 KB, which stay in the level-1 cache. */
    private static final int TILE = 64;

    private final Context context;
    private final int outputs;
    private final Block u;
    private final double[][] rows;

    private final Block values;

    private final Evaluator evaluator;

    private @Nullable NotANumberException undefined;

    public BatchEvaluator(LimitState g, Context context) {
        this.context = context;
        int capacity = BlockSize.capacity(g.dimension(), context.analysis().batch());
        outputs = outputs(g);
        u = Block.of(g.dimension(), capacity);
        rows = RowArithmetic.of(u);
        values = Block.of(outputs, capacity);
        evaluator = g.evaluator(capacity);
    }

    /** The number of rows that an evaluator of g writes: g, and the modes of a system. */
    public static int outputs(LimitState g) {
        return 1 + g.ability(Modes.class).map(modes -> modes.names().size()).orElse(0);
    }

    /** Returns, for each point, g followed by the modes of a system. It asks for each point once. */
    public double[][] values(int count, IntFunction<double[]> points) {
        return evaluate(count, points, false);
    }

    /** Evaluates like {@link #values}, but gives NaN where the model has no value, as it may far from the origin. */
    public double[][] probe(int count, IntFunction<double[]> points) {
        return context.toleratingFailedCalls(() -> evaluate(count, points, true));
    }

    /**
     * Gives NaN where the model does, as {@link #probe} does, but stops at the first call that fails. That suits plain
     * samples of a slow model, which are too few for a point that one of them meets to be remote.
     */
    public double[][] valuesOrNaN(int count, IntFunction<double[]> points) {
        return evaluate(count, points, true);
    }

    /** As {@link RoundSize#filled}. */
    public long filled(long calls) {
        return RoundSize.filled(calls, context);
    }

    /** The most points that go to the model together, which is a whole number of rounds. */
    public int capacity() {
        return u.capacity();
    }

    /** The model's error at the first probe that had no value. */
    public Optional<NotANumberException> undefined() {
        return Optional.ofNullable(undefined);
    }

    private double[][] evaluate(int count, IntFunction<double[]> points, boolean allowsNaN) {
        double[][] all = new double[count][];
        for (int from = 0; from < count; from += u.capacity()) {
            u.resize(Math.min(u.capacity(), count - from));
            write(IntStream.range(from, from + u.size()).mapToObj(points).toArray(double[][]::new));
            Arrays.fill(values.row(0), Double.NaN);
            try {
                evaluator.evaluate(u, values);
            } catch (NotANumberException e) {
                if (!allowsNaN) {
                    throw e;
                }
                undefined = undefined == null ? e : undefined;
            }
            for (int s = 0; s < u.size(); s++) {
                all[from + s] = values.point(s);
            }
        }
        return all;
    }

    /** Copies the points in tiles, since copying by whole points or whole rows misses the cache in many dimensions. */
    private void write(double[][] points) {
        for (int first = 0; first < rows.length; first += TILE) {
            int end = Math.min(rows.length, first + TILE);
            for (int s = 0; s < points.length; s++) {
                double[] point = points[s];
                for (int variable = first; variable < end; variable++) {
                    rows[variable][s] = point[variable];
                }
            }
        }
    }
}
