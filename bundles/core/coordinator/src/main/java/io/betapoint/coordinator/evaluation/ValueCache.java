package io.betapoint.coordinator.evaluation;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.BlockSize;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Evaluates batches of points block by block, and caches the outcomes so that no point is evaluated twice. A failed
 * call does not stop the others of its batch, since the method may go on without it.
 */
final class ValueCache {
    private final ModelAccess access;
    private final IntFunction<ModelEvaluator> evaluators;
    private final ValueTable known;
    private final Map<PointHash, NotANumberException> undefined = new HashMap<>();
    private Block u;
    private Block g;
    private ModelEvaluator evaluator;

    ValueCache(ModelAccess access, IntFunction<ModelEvaluator> evaluators) {
        int outputs = access.model().outputs().size();
        this.access = access;
        this.evaluators = evaluators;
        this.known = new ValueTable(outputs);
        this.u = Block.of(access.transformation().dimension(), 1);
        this.g = Block.of(outputs, 1);
        this.evaluator = evaluators.apply(1);
    }

    /** Throws if a point has no value. */
    double[] values(PointBatch batch, int output, String stage) {
        double[] values = valuesOrNaN(batch, output, stage);
        requireValues(batch, values);
        return values;
    }

    void requireValues(PointBatch batch, double[] values) {
        for (int k = 0; k < values.length; k++) {
            NotANumberException cause = Double.isNaN(values[k]) ? undefined.get(batch.hash(k)) : null;
            if (cause != null) {
                throw cause;
            }
        }
    }

    private boolean isSettled(PointHash point) {
        return !Double.isNaN(known.get(point, 0)) || undefined.containsKey(point);
    }

    double[] valuesOrNaN(PointBatch batch, int output, String stage) {
        double[] values = new double[batch.size()];
        Arrays.setAll(values, k -> known.get(batch.hash(k), output));
        int[] missing = IntStream.range(0, values.length)
                .filter(k -> Double.isNaN(values[k]) && !isSettled(batch.hash(k)))
                .toArray();
        if (missing.length == 0) {
            return values;
        }
        CallBudget budget = access.budget();
        access.rounds().beforeEvaluating(this, batch, missing);
        budget.require(missing.length);
        reserve(Math.min(missing.length, BlockSize.capacity(u.variables(), budget.batch())));
        Map<PointHash, Integer> pending = new LinkedHashMap<>();
        for (int k : missing) {
            PointHash point = batch.hash(k);
            if (!isSettled(point)) {
                pending.putIfAbsent(point, k);
            }
            if (pending.size() == u.capacity() || (k == missing[missing.length - 1] && !pending.isEmpty())) {
                evaluate(batch, pending);
                if (values.length > 1) {
                    budget.progress(stage, k + 1L, values.length);
                }
            }
        }
        Arrays.stream(missing).forEach(k -> values[k] = known.get(batch.hash(k), output));
        return values;
    }

    private void reserve(int capacity) {
        if (capacity > u.capacity()) {
            u = Block.of(u.variables(), capacity);
            g = Block.of(g.variables(), capacity);
            evaluator = evaluators.apply(capacity);
        }
    }

    private void evaluate(PointBatch batch, Map<PointHash, Integer> pending) {
        u.resize(pending.size());
        batch.write(pending.values(), u);
        IntFunction<NotANumberException> causes = access.failedCalls().tolerating(() -> evaluator.attempt(u, g));
        int slot = 0;
        for (PointHash point : pending.keySet()) {
            if (Double.isNaN(g.row(0)[slot])) {
                undefined.put(point, causes.apply(slot));
            } else {
                known.put(point, g.point(slot));
            }
            slot++;
        }
        pending.clear();
    }
}
