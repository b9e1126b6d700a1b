package io.betapoint.coordinator.evaluation;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.execution.JournaledModel;
import io.betapoint.coordinator.model.JavaCalls;
import io.betapoint.numerics.NormalStream;
import io.betapoint.probability.transform.DirectSampler;
import io.betapoint.probability.transform.Transformation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Evaluates g(u) on the real model: it charges the budget, maps the points to physical space, calls the model, and
 * reports the calls that gave no value.
 */
final class ModelEvaluator implements Evaluator {
    private final ModelAccess access;
    private final Transformation transformation;
    private final Optional<JournaledModel> journaled;
    private final Optional<JavaCalls> javaCalls;
    private final RoundingErrors rounding;
    private final Evaluator evaluator;
    private final Block x;
    private final Block all;
    private final int output;
    private final boolean tabulated;

    /** Why calls of the latest block failed, by their slots. A NaN that the model gave as its value has no entry. */
    private final Map<Integer, NotANumberException> failures = new HashMap<>();

    ModelEvaluator(ModelAccess access, RoundingErrors rounding, int output, int capacity, boolean samples) {
        this.access = access;
        this.transformation = access.transformation();
        this.journaled = access.model().ability(JournaledModel.class);
        this.javaCalls = access.model().ability(JavaCalls.class);
        this.rounding = rounding;
        this.evaluator = guarded(() -> access.model().evaluator(capacity));
        this.x = Block.of(transformation.dimension(), capacity);
        this.all = Block.of(access.model().outputs().size(), capacity);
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
        requireNumbers(evaluateAll(u, outputs));
    }

    /** Leaves NaN where the model has no value, and returns the cause for each such slot. */
    IntFunction<NotANumberException> attempt(Block u, Block outputs) {
        evaluateAll(u, outputs);
        return this::cause;
    }

    private Block evaluateAll(Block u, Block outputs) {
        access.rounds().beforeUncachedCall();
        // A caller that wants every output gets them without a copy, which matters for a system of many modes.
        boolean direct = output == 0 && outputs.variables() == all.variables() && all.variables() > 1;
        Block values = direct ? view(outputs, u.size()) : all;
        values.resize(u.size());
        access.failedCalls().evaluate(u, values, this::call);
        for (int row = 0; !direct && row < outputs.variables(); row++) {
            System.arraycopy(all.row(output + row), 0, outputs.row(row), 0, u.size());
        }
        if (output == 0) {
            rounding.record(u, values.row(0));
        }
        return values;
    }

    /** A block of its own size over the same rows, since the caller's block must keep its size. */
    private static Block view(Block block, int size) {
        double[][] rows = new double[block.variables()][];
        Arrays.setAll(rows, block::row);
        return Block.over(rows, size);
    }

    /** Evaluates the stream's next samples, and gives all outputs in a block that the next call reuses. */
    Draws draw(DirectSampler sampler, NormalStream stream, int samples) {
        access.budget().charge(samples);
        x.resize(samples);
        all.resize(samples);
        sampler.draw(stream, x);
        evaluatePhysical(all);
        try {
            requireNumbers(all);
        } catch (NotANumberException e) {
            report(all.row(0));
            return new Draws(all, Optional.of(e));
        }
        access.failedCalls().reportValue();
        return new Draws(all, Optional.empty());
    }

    private void requireNumbers(Block values) {
        double[] g = values.row(0);
        for (int s = 0; s < values.size(); s++) {
            if (Double.isNaN(g[s])) {
                throw cause(s);
            }
        }
    }

    private void call(Block u, Block values) {
        access.budget().charge(u.size());
        if (tabulated) {
            transformation.samplesToPhysical(u, x);
        } else {
            transformation.toPhysical(u, x);
        }
        Map<Integer, NotANumberException> invalid = replaceInvalidPoints();
        try {
            evaluatePhysical(values);
        } catch (ModelFailedException e) {
            if (journaled.isPresent() || access.failedCalls().areFatal()) {
                throw e;
            }
            isolate(e, values);
        }
        failures.putAll(invalid);
        // Clear every output of a failed call, since a formula such as if(y > 1, 0, 1) turns NaN into a number.
        for (int slot : failures.keySet()) {
            IntStream.range(0, values.variables()).forEach(row -> values.row(row)[slot] = Double.NaN);
        }
        report(values.row(0));
    }

    /** Puts the medians in place of each point at which a variable has no value, so that no model is given a NaN. */
    private Map<Integer, NotANumberException> replaceInvalidPoints() {
        Map<Integer, String> reasons = transformation.explainInvalidPoints(x);
        if (reasons.isEmpty()) {
            return Map.of();
        }
        double[] medians = transformation.toPhysical(new double[x.variables()]);
        Map<Integer, NotANumberException> causes = new HashMap<>();
        reasons.forEach((slot, reason) -> {
            causes.put(slot, new NotANumberException(reason));
            x.setPoint(slot, medians);
        });
        return causes;
    }

    private void evaluatePhysical(Block values) {
        failures.clear();
        // Clear the row first, so that a point that the model skips shows as NaN and not as the last block's value.
        Arrays.fill(values.row(0), 0, x.size(), Double.NaN);
        guarded(() -> {
            if (journaled.isEmpty()) {
                evaluator.evaluate(x, values);
                takeFailures(x).forEach((slot, failure) -> {
                    failures.put(slot, failure);
                    values.row(0)[slot] = Double.NaN;
                });
                return values;
            }
            List<Reply> replies = journaled.get().call(x, transformation.names());
            journaled.get().evaluateWith(x, replies, () -> evaluator.evaluate(x, values));
            for (int s = 0; s < replies.size(); s++) {
                Optional<String> reason = replies.get(s).failure();
                if (reason.isPresent()) {
                    double[] point = x.point(s);
                    failures.put(
                            s,
                            new NotANumberException(
                                    journaled.get().explain(point, reason.get()),
                                    journaled.get().cause(point)));
                }
            }
            return values;
        });
    }

    private Map<Integer, NotANumberException> takeFailures(Block points) {
        Map<Integer, NotANumberException> taken = new HashMap<>();
        javaCalls.ifPresent(code -> code.takeFailures(points)
                .forEach((slot, failure) -> taken.put(
                        slot, new NotANumberException(String.valueOf(failure.getMessage()), failure.getCause()))));
        return taken;
    }

    /** Repeats a block point by point, since an exception from a model in this process does not say whose it is. */
    private void isolate(ModelFailedException ofBlock, Block values) {
        if (x.size() == 1) {
            failures.put(0, new NotANumberException(String.valueOf(ofBlock.getMessage()), ofBlock.getCause()));
            return;
        }
        Block point = Block.of(x.variables(), 1);
        Block outputs = Block.of(values.variables(), 1);
        for (int s = 0; s < x.size(); s++) {
            access.budget().charge(1);
            point.setPoint(0, x.point(s));
            outputs.row(0)[0] = Double.NaN;
            try {
                values.setPoint(s, guarded(() -> {
                    evaluator.evaluate(point, outputs);
                    return outputs.point(0);
                }));
                for (NotANumberException failure : takeFailures(point).values()) {
                    failures.put(s, failure);
                }
            } catch (ModelFailedException e) {
                failures.put(s, new NotANumberException(String.valueOf(e.getMessage()), e.getCause()));
            }
        }
    }

    private void report(double[] g) {
        int failed = 0;
        for (int s = 0; s < x.size(); s++) {
            if (Double.isNaN(g[s])) {
                int slot = s;
                failed++;
                access.failedCalls()
                        .report(x.point(s), () -> String.valueOf(cause(slot).getMessage()));
            }
        }
        if (failed < x.size()) {
            access.failedCalls().reportValue();
        }
    }

    private NotANumberException cause(int slot) {
        NotANumberException failure = failures.get(slot);
        double[] point = x.point(slot);
        return failure != null
                ? failure
                : new NotANumberException("the limit state is not a number"
                        + access.model()
                                .explain(point)
                                .map(cause -> ", since " + cause + ",")
                                .orElse("")
                        + " at " + transformation.names().describe(point));
    }

    /** The outputs of a block of samples, and the model's error at the first that has no value. */
    record Draws(Block values, Optional<NotANumberException> cause) {}
}
