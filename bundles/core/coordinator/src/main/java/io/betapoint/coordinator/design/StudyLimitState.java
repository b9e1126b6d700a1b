package io.betapoint.coordinator.design;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.Vectors;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One limit state at one design. Its values and gradients go through the study's cache, and so outlive the model that
 * gave them.
 */
final class StudyLimitState implements LimitState {
    private final StudyCache cache;
    private final String name;
    private final double[] design;
    private final int dimension;
    private final Function<List<double[]>, LimitState> source;
    private @Nullable LimitState fixed;
    private double[] start = new double[0];

    /**
     * Makes a view on the cache.
     *
     * @param source gives the limit state that evaluates points which the cache lacks; it is asked each time
     */
    StudyLimitState(
            StudyCache cache,
            String name,
            double[] design,
            int dimension,
            Function<List<double[]>, LimitState> source) {
        this.cache = cache;
        this.name = name;
        this.design = design;
        this.dimension = dimension;
        this.source = source;
    }

    /**
     * Passes on the abilities and evaluators of g, which must stay open as long as this is used, and starts searches at
     * the given point.
     */
    LimitState inPlaceOf(LimitState g, double[] from) {
        if (from.length != dimension) {
            throw new IllegalArgumentException("a start needs " + dimension + " numbers, but has " + from.length);
        }
        fixed = g;
        start = from.clone();
        return this;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    /** Only single points are cached. Several at once come from a method, which does not ask for them again. */
    @Override
    public double[] values(List<double[]> points) {
        if (points.size() != 1) {
            return source.apply(points).values(points);
        }
        double[] u = points.get(0);
        return cache.get(key(StudyCache.Quantity.VALUE, u)).orElseGet(() -> {
            LimitState g = source.apply(points);
            double value = g.value(u);
            if (Double.isFinite(value)) {
                cache.put(key(StudyCache.Quantity.VALUE, u), value);
                cache.put(key(StudyCache.Quantity.PRECISION, u), g.precision(u));
            }
            return new double[] {value};
        });
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        return knownGradient(u).map(whole -> Vectors.select(whole, variables)).orElseGet(() -> {
            double[] gradient = at(u).gradient(u, variables);
            if (variables.length == dimension) {
                cache.put(key(StudyCache.Quantity.GRADIENT, u), Vectors.replace(gradient, variables, gradient));
            }
            return gradient;
        });
    }

    Optional<double[]> knownGradient(double[] u) {
        return cache.get(key(StudyCache.Quantity.GRADIENT, u));
    }

    boolean hasExactGradient() {
        return source.apply(List.of()).ability(Differentiable.class).isPresent();
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        return at(u).hessian(u, variables);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        LimitState g = fixed;
        return g != null
                ? g.evaluator(capacity)
                : (inputs, outputs) ->
                        source.apply(List.of()).evaluator(capacity).evaluate(inputs, outputs);
    }

    @Override
    public double precision(double[] u) {
        return cache.get(key(StudyCache.Quantity.PRECISION, u)).orElseGet(() -> new double[] {at(u).precision(u)})[0];
    }

    @Override
    public double step(double[] u) {
        return at(u).step(u);
    }

    @Override
    public double[] start() {
        return Arrays.copyOf(start, dimension);
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return Optional.ofNullable(fixed).flatMap(g -> g.ability(type));
    }

    private LimitState at(double[] u) {
        return source.apply(List.of(u));
    }

    private StudyCache.Key key(StudyCache.Quantity quantity, double[] u) {
        return new StudyCache.Key(quantity, name, DoubleBuffer.wrap(design), DoubleBuffer.wrap(u.clone()));
    }
}
