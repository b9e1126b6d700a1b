package io.betapoint.coordinator.evaluation;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.execution.JournaledModel;
import io.betapoint.numerics.NormalStream;
import io.betapoint.probability.transform.DirectSampler;
import io.betapoint.probability.transform.Transformation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Evaluates g(u) on the real model: it charges the budget, maps the points to physical space, calls the model, and
 * refuses NaN.
 */
final class ModelEvaluator implements Evaluator {
    private final Transformation transformation;
    private final Model model;
    private final Optional<JournaledModel> journaled;
    private final Optional<FailedCallBounds> bounded;
    private final CallBudget budget;
    private final Evaluator evaluator;
    private final Block x;
    private final Block all;
    private final int output;
    private final boolean tabulated;

    ModelEvaluator(
            Transformation transformation,
            Model model,
            CallBudget budget,
            Optional<FailedCallBounds> bounded,
            int output,
            int capacity,
            boolean samples) {
        this.transformation = transformation;
        this.model = model;
        this.journaled = model.ability(JournaledModel.class);
        this.bounded = bounded;
        this.budget = budget;
        this.evaluator = guarded(() -> model.evaluator(capacity));
        this.x = Block.of(transformation.dimension(), capacity);
        this.all = Block.of(model.outputs().size(), capacity);
        this.output = output;
        this.tabulated = samples && journaled.isEmpty();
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
        // A caller that wants every output gets them without a copy, which matters for a system of many modes.
        boolean direct = output == 0 && outputs.variables() == all.variables() && all.variables() > 1;
        Block values = direct ? view(outputs, u.size()) : all;
        values.resize(u.size());
        if (bounded.isPresent()) {
            bounded.get().evaluate(u, values, this::callAndReport);
        } else {
            call(u, values);
        }
        for (int row = 0; !direct && row < outputs.variables(); row++) {
            System.arraycopy(all.row(output + row), 0, outputs.row(row), 0, u.size());
        }
        requireNumbers(values);
    }

    /** A block of its own size over the same rows, since the caller's block must keep its size. */
    private static Block view(Block block, int size) {
        double[][] rows = new double[block.variables()][];
        Arrays.setAll(rows, block::row);
        return Block.over(rows, size);
    }

    /** Evaluates the stream's next samples, and gives all outputs in a block that the next call reuses. */
    Block draw(DirectSampler sampler, NormalStream stream, int samples) {
        budget.charge(samples);
        x.resize(samples);
        all.resize(samples);
        sampler.draw(stream, x);
        evaluatePhysical(all);
        requireNumbers(all);
        return all;
    }

    private void requireNumbers(Block values) {
        double[] g = values.row(0);
        for (int s = 0; s < values.size(); s++) {
            if (Double.isNaN(g[s])) {
                throw new NotANumberException(notANumber(x.point(s)));
            }
        }
    }

    /** Evaluates a block, and returns the replies if the model is journaled. */
    private List<Reply> call(Block u, Block values) {
        budget.charge(u.size());
        if (tabulated) {
            transformation.samplesToPhysical(u, x);
        } else {
            transformation.toPhysical(u, x);
        }
        return evaluatePhysical(values);
    }

    private List<Reply> evaluatePhysical(Block values) {
        // Clear the row first, so that a point that the model skips shows as NaN and not as the last block's value.
        Arrays.fill(values.row(0), 0, x.size(), Double.NaN);
        return guarded(() -> {
            if (journaled.isEmpty()) {
                evaluator.evaluate(x, values);
                return List.of();
            }
            List<Reply> replies = journaled.get().call(x, transformation.names());
            journaled.get().evaluateWith(x, replies, () -> evaluator.evaluate(x, values));
            return replies;
        });
    }

    private void callAndReport(Block u, Block values) {
        List<Reply> replies = call(u, values);
        for (int s = 0; s < u.size(); s++) {
            Optional<String> failure =
                    replies.isEmpty() ? Optional.empty() : replies.get(s).failure();
            if (failure.isPresent() || Double.isNaN(values.row(0)[s])) {
                double[] point = x.point(s);
                bounded.orElseThrow()
                        .report(
                                point,
                                () -> failure.map(reason ->
                                                journaled.orElseThrow().explain(point, reason))
                                        .orElseGet(() -> notANumber(point)));
            }
            // Clear every output of a failed call, since a formula such as if(y > 1, 0, 1) turns NaN into a number.
            for (int row = 0; failure.isPresent() && row < values.variables(); row++) {
                values.row(row)[s] = Double.NaN;
            }
        }
    }

    private String notANumber(double[] point) {
        return "the limit state is not a number"
                + model.explain(point).map(cause -> ", since " + cause + ",").orElse("") + " at "
                + transformation.names().describe(point);
    }
}
