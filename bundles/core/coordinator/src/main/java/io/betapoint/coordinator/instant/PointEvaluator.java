package io.betapoint.coordinator.instant;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.numerics.BlockSize;
import java.util.List;
import java.util.Optional;

/**
 * Evaluates lists of points, and gives NaN where a call fails. A costly model goes through its cache, so that no point
 * is run twice. A formula goes in blocks, since its millions of points would fill the cache.
 */
public final class PointEvaluator {
    private final LimitState g;
    private final FailedCalls failedCalls;
    private final Optional<Evaluator> blocks;
    private final Block points;
    private final Block results;

    public PointEvaluator(LimitState g, FailedCalls failedCalls) {
        this.g = g;
        this.failedCalls = failedCalls;
        boolean formula = g.ability(Inexpensive.class).isPresent();
        int capacity = formula ? BlockSize.capacity(g.dimension()) : 1;
        blocks = formula ? Optional.of(g.evaluator(capacity)) : Optional.empty();
        points = Block.of(g.dimension(), capacity);
        results = Block.of(1, capacity);
    }

    public double[] values(List<double[]> all) {
        if (blocks.isEmpty()) {
            try {
                return all.isEmpty() ? new double[0] : g.values(all);
            } catch (NotANumberException someFailed) {
                return all.stream().mapToDouble(point -> valueOrNaN(g, point)).toArray();
            }
        }
        double[] values = new double[all.size()];
        for (int first = 0; first < values.length; first += points.capacity()) {
            points.resize(Math.min(points.capacity(), values.length - first));
            for (int s = 0; s < points.size(); s++) {
                points.setPoint(s, all.get(first + s));
            }
            System.arraycopy(failedCalls.tolerating(this::evaluateBlock), 0, values, first, points.size());
        }
        return values;
    }

    private double[] evaluateBlock() {
        try {
            blocks.orElseThrow().evaluate(points, results);
            return results.row(0);
        } catch (NotANumberException someFailed) {
            // The evaluator has finished the block, with NaN for the calls that failed.
            return results.row(0);
        }
    }

    public static double valueOrNaN(LimitState g, double[] point) {
        try {
            return g.value(point);
        } catch (NotANumberException failed) {
            return Double.NaN;
        }
    }
}
