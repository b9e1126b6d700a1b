package io.betapoint.coordinator.evaluation;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Limits;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.space.Transform;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** g(u) on the real model. */
public final class StandardLimitState implements LimitState {
    private final Transform transform;
    private final Model model;
    private final Meter meter;
    private final boolean blackBox;
    private final ValueCache cache;
    private final Differences differences;
    private final Optional<ExactDerivatives> exact;

    private final int output;
    private final Optional<Modes> modes;

    /** Takes a model whose first output is g, followed by the modes of the system if there is one. */
    public StandardLimitState(
            Transform transform, Model model, Optional<FailureSystem> system, Meter meter, boolean blackBox) {
        this.transform = transform;
        this.model = model;
        this.meter = meter;
        this.blackBox = blackBox;
        this.output = 0;
        this.cache = new ValueCache(dimension(), model.outputs().size(), this::evaluator, meter);
        this.differences = new Differences(cache, output);
        this.exact = exactDerivatives();
        this.modes = system.map(given -> new SystemModes(
                List.copyOf(given.modes().keySet()),
                given.cutSets(),
                IntStream.rangeClosed(1, given.modes().size())
                        .<LimitState>mapToObj(k -> new StandardLimitState(this, k))
                        .toList()));
    }

    private StandardLimitState(StandardLimitState system, int output) {
        this.transform = system.transform;
        this.model = system.model;
        this.meter = system.meter;
        this.blackBox = system.blackBox;
        this.output = output;
        this.cache = system.cache;
        this.differences = new Differences(cache, output);
        this.exact = exactDerivatives();
        this.modes = Optional.empty();
    }

    private Optional<ExactDerivatives> exactDerivatives() {
        double[] weights = new double[model.outputs().size()];
        weights[output] = 1;
        return model.ability(Differentiable.class)
                .filter(offered -> !blackBox)
                .map(offered -> new ExactDerivatives(transform, offered, weights, meter));
    }

    @Override
    public int dimension() {
        return transform.dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return cache.values(Batch.of(points), output, "model calls");
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        if (exact.isPresent()) {
            // A formula can have a derivative where it has no value: log(x) at x < 0.
            value(u);
        }
        return exact.flatMap(model -> model.gradient(u, variables))
                .orElseGet(() -> finite(differences.gradient(u, variables), u));
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        Limits.requireHessian(variables.length);
        double[][] hessian =
                exact.flatMap(model -> model.hessian(u, variables)).orElseGet(() -> differences.hessian(u, variables));
        Arrays.stream(hessian).forEach(row -> finite(row, u));
        return hessian;
    }

    private double[] finite(double[] derivatives, double[] u) {
        if (!Vectors.isFinite(derivatives)) {
            throw new NotANumberException("the limit state is infinite, and so has no derivative, at or next to "
                    + transform.marginals().names().describe(transform.toPhysical(u)));
        }
        return derivatives;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return new ModelEvaluator(transform, model, meter, output, capacity);
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == Modes.class) {
            return modes.map(type::cast);
        }
        return blackBox || output > 0 ? Optional.empty() : model.ability(type);
    }

    private record SystemModes(List<String> names, List<List<Integer>> cutSets, List<LimitState> modes)
            implements Modes {
        @Override
        public LimitState mode(int index) {
            return modes.get(index);
        }
    }
}
