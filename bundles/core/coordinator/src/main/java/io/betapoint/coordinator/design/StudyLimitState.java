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

/** One limit state at one design, whose values outlive the model that gave them. */
final class StudyLimitState implements LimitState {
    private final StudyCache memory;
    private final String name;
    private final double[] design;
    private final int dimension;
    private final Function<List<double[]>, LimitState> source;
    private @Nullable LimitState fixed;
    private double[] start = new double[0];

    /** Takes the limit state that is to evaluate some points from {@code source}, each time that it needs one. */
    StudyLimitState(
            StudyCache memory,
            String name,
            double[] design,
            int dimension,
            Function<List<double[]>, LimitState> source) {
        this.memory = memory;
        this.name = name;
        this.design = design;
        this.dimension = dimension;
        this.source = source;
    }

    /** Takes on the abilities of a limit state that lasts as long as this does, and starts searches at a point. */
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

    /** Batches belong to methods, which ask for none of their points at another time. */
    @Override
    public double[] values(List<double[]> points) {
        if (points.size() != 1) {
            return source.apply(points).values(points);
        }
        double[] u = points.get(0);
        return memory.get(key(StudyCache.Fact.VALUE, u)).orElseGet(() -> {
            LimitState g = source.apply(points);
            double value = g.value(u);
            if (Double.isFinite(value)) {
                memory.put(key(StudyCache.Fact.VALUE, u), value);
                memory.put(key(StudyCache.Fact.PRECISION, u), g.precision(u));
            }
            return new double[] {value};
        });
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        return knownGradient(u).map(whole -> Vectors.select(whole, variables)).orElseGet(() -> {
            double[] gradient = at(u).gradient(u, variables);
            if (variables.length == dimension) {
                memory.put(key(StudyCache.Fact.GRADIENT, u), Vectors.replace(gradient, variables, gradient));
            }
            return gradient;
        });
    }

    Optional<double[]> knownGradient(double[] u) {
        return memory.get(key(StudyCache.Fact.GRADIENT, u));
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
        return memory.get(key(StudyCache.Fact.PRECISION, u)).orElseGet(() -> new double[] {at(u).precision(u)})[0];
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

    private StudyCache.Key key(StudyCache.Fact fact, double[] u) {
        return new StudyCache.Key(fact, name, DoubleBuffer.wrap(design), DoubleBuffer.wrap(u.clone()));
    }
}
