package io.betapoint.algorithms.designpoint;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Evaluator;
import java.util.List;
import java.util.Optional;

/** Passes every call on to another limit state, so that a subclass overrides only what it changes. */
public abstract class ForwardingLimitState implements LimitState {
    protected final LimitState g;

    protected ForwardingLimitState(LimitState g) {
        this.g = g;
    }

    @Override
    public int dimension() {
        return g.dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return g.values(points);
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        return g.gradient(u, variables);
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        return g.hessian(u, variables);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return g.evaluator(capacity);
    }

    @Override
    public double precision(double[] u) {
        return g.precision(u);
    }

    @Override
    public double step(double[] u) {
        return g.step(u);
    }

    @Override
    public double[] start() {
        return g.start();
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return g.ability(type);
    }
}
