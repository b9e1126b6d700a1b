package io.betapoint.algorithms.limitstate;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.BlockSize;
import java.util.Arrays;

/**
 * Evaluates points of a reduced space on the whole limit state. They go in chunks, since a block of whole points may
 * not fit in memory. It finishes a block in which a point has no value before it throws, as the model's evaluator does.
 */
public final class ChunkedEvaluator implements Evaluator {

    private final Block points;
    private final Block values;
    private final Evaluator whole;
    private final Expansion expansion;

    /** Writes whole points. */
    @FunctionalInterface
    public interface Expansion {
        /** Fills {@code points}, up to its size, from the reduced points that start at {@code from}. */
        void write(Block reduced, int from, Block points);
    }

    /**
     * @param anchor the coordinates that the expansion does not write
     * @param batch the calls of a round, which a chunk does not split
     */
    public ChunkedEvaluator(LimitState g, double[] anchor, int capacity, int batch, Expansion expansion) {
        this.points = Block.of(anchor.length, Math.min(capacity, BlockSize.capacity(anchor.length, batch)));
        this.values = Block.of(BatchEvaluator.outputs(g), points.capacity());
        this.whole = g.evaluator(points.capacity());
        this.expansion = expansion;
        for (int variable = 0; variable < anchor.length; variable++) {
            Arrays.fill(points.row(variable), anchor[variable]);
        }
    }

    @Override
    public void evaluate(Block reduced, Block outputs) {
        NotANumberException first = null;
        for (int from = 0; from < reduced.size(); from += points.capacity()) {
            points.resize(Math.min(points.capacity(), reduced.size() - from));
            expansion.write(reduced, from, points);
            Arrays.fill(values.row(0), Double.NaN);
            try {
                whole.evaluate(points, values);
            } catch (NotANumberException e) {
                first = first == null ? e : first;
            }
            for (int row = 0; row < Math.min(values.variables(), outputs.variables()); row++) {
                System.arraycopy(values.row(row), 0, outputs.row(row), from, points.size());
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
