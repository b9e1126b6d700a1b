package io.betapoint.coordinator.evaluation;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.BlockSize;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Evaluates batches of points block by block, and caches the values so that no point is evaluated twice. */
final class ValueCache {
    private final int dimension;
    private final IntFunction<Evaluator> evaluators;
    private final CallBudget budget;
    private final ValueTable known;
    private Block u;
    private Block g;
    private Evaluator evaluator;

    ValueCache(int dimension, int outputs, IntFunction<Evaluator> evaluators, CallBudget budget) {
        this.dimension = dimension;
        this.evaluators = evaluators;
        this.budget = budget;
        this.known = new ValueTable(outputs);
        this.u = Block.of(dimension, 1);
        this.g = Block.of(outputs, 1);
        this.evaluator = evaluators.apply(1);
    }

    double[] values(PointBatch batch, int output, String stage) {
        double[] values = new double[batch.size()];
        Arrays.setAll(values, k -> known.get(batch.hash(k), output));
        int missing = (int) Arrays.stream(values).filter(Double::isNaN).count();
        budget.require(missing);
        reserve(Math.min(missing, BlockSize.capacity(dimension)));
        Map<PointHash, Integer> pending = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            if (Double.isNaN(values[k])) {
                PointHash point = batch.hash(k);
                if (Double.isNaN(known.get(point, output))) {
                    pending.putIfAbsent(point, k);
                }
            }
            if (pending.size() == u.capacity() || (k == values.length - 1 && !pending.isEmpty())) {
                evaluate(batch, pending);
                if (values.length > 1) {
                    budget.progress(stage, k + 1L, values.length);
                }
            }
        }
        Arrays.setAll(values, k -> Double.isNaN(values[k]) ? known.get(batch.hash(k), output) : values[k]);
        return values;
    }

    private void reserve(int capacity) {
        if (capacity > u.capacity()) {
            u = Block.of(dimension, capacity);
            g = Block.of(g.variables(), capacity);
            evaluator = evaluators.apply(capacity);
        }
    }

    private void evaluate(PointBatch batch, Map<PointHash, Integer> pending) {
        u.resize(pending.size());
        batch.write(pending.values(), u);
        try {
            evaluator.evaluate(u, g);
        } catch (NotANumberException e) {
            // Keep the other values of the block. Their calls have been counted, and the method may go on without this
            // point.
            remember(pending.keySet());
            throw e;
        }
        remember(pending.keySet());
        pending.clear();
    }

    private void remember(Set<PointHash> points) {
        int slot = 0;
        for (PointHash point : points) {
            if (!Double.isNaN(g.row(0)[slot])) {
                known.put(point, g.point(slot));
            }
            slot++;
        }
    }
}
