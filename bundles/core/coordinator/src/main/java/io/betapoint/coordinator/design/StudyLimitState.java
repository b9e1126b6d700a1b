package io.betapoint.coordinator.design;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Evaluator;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.function.Supplier;

/**
 * One quantity at one design. Its values and gradients go through the study's cache, and so outlive the model that
 * gave them.
 */
final class StudyLimitState implements LimitState {
    private final Supplier<StudyModel> study;
    private final Quantity quantity;
    private final double[] design;

    /** Takes the study's model as it is at each use, since looking the services up again may replace it. */
    StudyLimitState(Supplier<StudyModel> study, Quantity quantity, double[] design) {
        this.study = study;
        this.quantity = quantity;
        this.design = design;
    }

    @Override
    public int dimension() {
        return quantities().dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return points.size() == 1
                ? quantities().cache.get(key(StudyCache.Kind.VALUE, points.get(0)), () -> g().values(points))
                : g().values(points);
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        StudyCache.Key key = key(StudyCache.Kind.GRADIENT, u);
        return quantities()
                .cache
                .get(key)
                .map(whole -> Vectors.select(whole, variables))
                .orElseGet(() -> {
                    boolean whole = variables.length == dimension();
                    if (whole) {
                        study.get().gradients.expectGradient(key);
                    }
                    double[] gradient =
                            quantities().gradient(quantity, study.get().models.at(design), u, variables);
                    if (whole) {
                        quantities().cache.put(key, Vectors.replace(gradient, variables, gradient));
                    }
                    return gradient;
                });
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        return g().hessian(u, variables);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return (inputs, outputs) -> g().evaluator(capacity).evaluate(inputs, outputs);
    }

    @Override
    public double precision(double[] u) {
        return quantities().mayBeRounded() ? g().precision(u) : 0;
    }

    @Override
    public double step(double[] u) {
        return g().step(u);
    }

    private Quantities quantities() {
        return study.get().quantities;
    }

    private LimitState g() {
        return quantities().limitState(quantity, study.get().models.at(design));
    }

    private StudyCache.Key key(StudyCache.Kind kind, double[] u) {
        return new StudyCache.Key(kind, quantity, PointHash.of(design), PointHash.of(u));
    }
}
