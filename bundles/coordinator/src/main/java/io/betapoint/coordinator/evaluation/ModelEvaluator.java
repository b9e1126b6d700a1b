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
    private final Block all;
    private final int output;

    ModelEvaluator(Transform transform, Model model, Meter meter, int output, int capacity) {
        this.transform = transform;
        this.model = model;
        this.meter = meter;
        this.evaluator = guarded(() -> model.evaluator(capacity));
        this.x = Block.of(transform.dimension(), capacity);
        this.all = Block.of(model.outputs().size(), capacity);
        this.output = output;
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
        all.resize(u.size());
        double[] g = all.row(0);
        // A model that skips a point must not leave the last block's value standing there.
        Arrays.fill(g, 0, u.size(), Double.NaN);
        guarded(() -> {
            evaluator.evaluate(x, all);
            return all;
        });
        for (int row = 0; row < outputs.variables(); row++) {
            System.arraycopy(all.row(output + row), 0, outputs.row(row), 0, u.size());
        }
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
