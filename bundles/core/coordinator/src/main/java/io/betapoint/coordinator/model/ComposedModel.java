package io.betapoint.coordinator.model;

import io.betapoint.api.GoverningMembers;
import io.betapoint.api.Names;
import io.betapoint.api.method.Composition;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.MemberOutputs;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.VisibleFormula;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.space.RandomVector;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The model g(x, y(x)): the problem's formulas over the variables x and the outputs y of a provider's model. */
final class ComposedModel implements Model {
    /** A search asks for the gradient at one of its last few points, so a few entries save the repeated call. */
    private static final int MAX_RECENT_POINTS = 4;

    private final Model inner;
    private final Model formulas;
    private final Composition composition;

    /** The latest points that were evaluated singly, each followed by the inner model's outputs there. */
    private final Deque<double[]> recent;

    ComposedModel(Model inner, Model formulas, RandomVector variables, Function<Map<String, Double>, Model> compiler) {
        this.inner = inner;
        this.formulas = formulas;
        this.recent = new ArrayDeque<>();
        this.composition = new OuterFormulas(inner.outputs(), variables, formulas, compiler, this::recall);
    }

    private ComposedModel(ComposedModel original, Model formulas) {
        this.inner = original.inner;
        this.formulas = formulas;
        this.recent = original.recent;
        this.composition = original.composition;
    }

    /** Other formulas of the same limit state, over the same inner model and its recent outputs. */
    ComposedModel withFormulas(Model others) {
        return new ComposedModel(this, others);
    }

    Model formulas() {
        return formulas;
    }

    /** The number of the inner model's outputs. */
    int responses() {
        return inner.outputs().size();
    }

    @Override
    public Names outputs() {
        return formulas.outputs();
    }

    @Override
    public Evaluator evaluator(int capacity) {
        Evaluator first = inner.evaluator(capacity);
        Evaluator second = formulas.evaluator(capacity);
        Block y = Block.of(inner.outputs().size(), capacity);
        return (x, g) -> {
            y.resize(x.size());
            first.evaluate(x, y);
            double[][] rows = new double[x.variables() + y.variables()][];
            Arrays.setAll(rows, i -> i < x.variables() ? x.row(i) : y.row(i - x.variables()));
            Block both = Block.over(rows, x.size());
            second.evaluate(both, g);
            if (x.size() == 1) {
                remember(both.point(0));
            }
        };
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == Composition.class) {
            return Optional.of(type.cast(composition));
        }
        if (type == VisibleFormula.class) {
            // A provider may build its model from formulas, but those are not the limit state.
            return Optional.empty();
        }
        if (type == MemberOutputs.class) {
            return inner.ability(MemberOutputs.class)
                    .map(members -> type.cast((MemberOutputs) x -> thoseInG(x, members.governing(x))));
        }
        if (type != Differentiable.class) {
            return inner.ability(type);
        }
        return inner.ability(Differentiable.class)
                .flatMap(first -> formulas.ability(Differentiable.class)
                        .map(second -> type.cast((Differentiable) (x, weights) -> chain(first, second, x, weights))));
    }

    /** The chain rule: the formulas' derivatives by the outputs are the weights of the inner model's adjoint. */
    private double[] chain(Differentiable first, Differentiable second, double[] x, double[] weights) {
        double[] outer = second.gradient(recall(x).orElseGet(() -> withOutputs(x)), weights);
        double[] through = first.gradient(x, Arrays.copyOfRange(outer, x.length, outer.length));
        return Vectors.plus(Arrays.copyOf(outer, x.length), 1, through);
    }

    /** Keeps the outputs that g depends on at x, which leaves out those of the modes that do not govern there. */
    private List<GoverningMembers> thoseInG(double[] x, List<GoverningMembers> all) {
        Differentiable outer = formulas.ability(Differentiable.class).orElse(null);
        if (outer == null || all.size() != responses()) {
            return all;
        }
        double[] weights = new double[formulas.outputs().size()];
        weights[0] = 1;
        double[] slopes = outer.gradient(
                DoubleStream.concat(Arrays.stream(x), all.stream().mapToDouble(GoverningMembers::value))
                        .toArray(),
                weights);
        return IntStream.range(0, all.size())
                .filter(k -> slopes[x.length + k] != 0)
                .mapToObj(all::get)
                .toList();
    }

    private double[] withOutputs(double[] x) {
        Block point = Block.of(x.length, 1);
        point.setPoint(0, x);
        Block y = Block.of(inner.outputs().size(), 1);
        inner.evaluator(1).evaluate(point, y);
        return DoubleStream.concat(Arrays.stream(x), Arrays.stream(y.point(0))).toArray();
    }

    private void remember(double[] point) {
        synchronized (recent) {
            if (recent.size() == MAX_RECENT_POINTS) {
                recent.removeLast();
            }
            recent.addFirst(point);
        }
    }

    private Optional<double[]> recall(double[] x) {
        synchronized (recent) {
            return recent.stream()
                    .filter(point -> Arrays.equals(point, 0, x.length, x, 0, x.length))
                    .findFirst();
        }
    }

    @Override
    public Optional<String> explain(double[] x) {
        return inner.explain(x).or(() -> recall(x).flatMap(formulas::explain));
    }

    @Override
    public void close() {
        inner.close();
    }
}
