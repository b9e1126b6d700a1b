package io.betapoint.coordinator.evaluation;

import io.betapoint.api.Limits;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.space.Transform;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** g(u) on the real model. */
public final class StandardLimitState implements LimitState {
    private final Transform transform;
    private final Model model;
    private final Meter meter;
    private final boolean blackBox;
    private final ValueCache cache;
    private final Differences differences;
    private final Optional<ExactDerivatives> exact;

    public StandardLimitState(Transform transform, Model model, Meter meter, boolean blackBox) {
        this.transform = transform;
        this.model = model;
        this.meter = meter;
        this.blackBox = blackBox;
        this.cache = new ValueCache(dimension(), this::evaluator, meter);
        this.differences = new Differences(cache);
        this.exact = model.ability(Differentiable.class)
                .filter(offered -> !blackBox)
                .map(offered -> new ExactDerivatives(transform, offered, meter));
    }

    @Override
    public int dimension() {
        return transform.dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return cache.values(Batch.of(points), "model calls");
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
        return new ModelEvaluator(transform, model, meter, capacity);
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return blackBox ? Optional.empty() : model.ability(type);
    }
}
