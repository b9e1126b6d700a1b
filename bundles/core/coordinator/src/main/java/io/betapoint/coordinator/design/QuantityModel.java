package io.betapoint.coordinator.design;

import io.betapoint.api.Names;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.execution.JournaledModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One {@link Quantity} at one design as a model with one output, over the calls that the study shares. */
final class QuantityModel implements Model {
    private final JournaledModel counted;
    private final Optional<Model> formula;
    private final double[] lastInputs;
    private final Optional<Differentiable> derivatives;
    private final Function<double[], Optional<String>> diagnosis;

    /**
     * Joins the parts.
     *
     * @param formula empty for Java code, whose output is the quantity
     * @param lastInputs those of the formula that follow the model's outputs
     */
    QuantityModel(
            JournaledModel counted,
            Optional<Model> formula,
            double[] lastInputs,
            Optional<Differentiable> derivatives,
            Function<double[], Optional<String>> diagnosis) {
        this.counted = counted;
        this.formula = formula;
        this.lastInputs = lastInputs;
        this.derivatives = derivatives;
        this.diagnosis = diagnosis;
    }

    @Override
    public Names outputs() {
        return Names.of("value");
    }

    @Override
    public Evaluator evaluator(int capacity) {
        Evaluator calls = counted.evaluator(capacity);
        if (formula.isEmpty()) {
            return calls;
        }
        Evaluator outer = formula.get().evaluator(capacity);
        Block y = Block.of(counted.outputs().size(), capacity);
        Block last = Block.of(lastInputs.length, capacity);
        IntStream.range(0, lastInputs.length).forEach(k -> Arrays.fill(last.row(k), lastInputs[k]));
        return (x, value) -> {
            y.resize(x.size());
            calls.evaluate(x, y);
            double[][] rows = Stream.of(x, y, last)
                    .flatMap(block -> IntStream.range(0, block.variables()).mapToObj(block::row))
                    .toArray(double[][]::new);
            outer.evaluate(Block.over(rows, x.size()), value);
        };
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return type == JournaledModel.class
                ? Optional.of(type.cast(counted))
                : derivatives.filter(any -> type == Differentiable.class).map(type::cast);
    }

    @Override
    public Optional<String> explain(double[] x) {
        return diagnosis.apply(x);
    }
}
