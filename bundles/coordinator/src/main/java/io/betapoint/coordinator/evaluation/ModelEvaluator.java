package io.betapoint.coordinator.evaluation;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.space.Transform;
import java.util.Arrays;
import java.util.function.Supplier;

/** Evaluates g(u) on the real model. Every call passes through here, to be counted and checked. */
final class ModelEvaluator implements Evaluator {
    private final Transform transform;
    private final Model model;
    private final Meter meter;
    private final Evaluator evaluator;
    private final Block x;

    ModelEvaluator(Transform transform, Model model, Meter meter, int capacity) {
        this.transform = transform;
        this.model = model;
        this.meter = meter;
        this.evaluator = guarded(() -> model.evaluator(capacity));
        this.x = Block.of(transform.dimension(), capacity);
    }

    /** Reports whatever the model throws as the model's failure, and not the method's. */
    static <T> T guarded(Supplier<T> call) {
        try {
            return call.get();
        } catch (BetapointException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new ModelFailedException("the model failed: " + e, e);
        }
    }

    @Override
    public void evaluate(Block u, Block outputs) {
        meter.charge(u.size());
        transform.toPhysical(u, x);
        double[] g = outputs.row(0);
        // A model that skips a point must not leave the last block's value standing there.
        Arrays.fill(g, 0, u.size(), Double.NaN);
        guarded(() -> {
            evaluator.evaluate(x, outputs);
            return outputs;
        });
        for (int s = 0; s < u.size(); s++) {
            if (Double.isNaN(g[s])) {
                double[] point = x.point(s);
                throw new NotANumberException("the limit state is not a number"
                        + model.explain(point)
                                .map(cause -> ", since " + cause + ",")
                                .orElse("") + " at "
                        + transform.marginals().names().describe(point));
            }
        }
    }
}
