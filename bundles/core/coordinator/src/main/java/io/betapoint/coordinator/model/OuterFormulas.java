package io.betapoint.coordinator.model;

import io.betapoint.api.Names;
import io.betapoint.api.method.Composition;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.probability.space.RandomVector;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The formulas of a {@link ComposedModel}, for a method that finds the inner model's outputs itself.
 *
 * @param compiler makes the same formulas at other constants
 * @param memory from x to x and y, at the latest points that the model evaluated alone
 */
public record OuterFormulas(
        Names responses,
        RandomVector variables,
        Model model,
        Function<Map<String, Double>, Model> compiler,
        Function<double[], Optional<double[]>> memory)
        implements Composition {

    public Composition at(Map<String, Double> constants) {
        return new OuterFormulas(responses, variables, compiler.apply(constants), compiler, memory);
    }

    @Override
    public void toPhysical(Block u, Block x) {
        variables.transformation().samplesToPhysical(u, x);
    }

    @Override
    public Evaluator formulas(int capacity) {
        Evaluator evaluator = model.evaluator(capacity);
        Block all = Block.of(model.outputs().size(), capacity);
        return (inputs, g) -> {
            all.resize(inputs.size());
            evaluator.evaluate(inputs, all);
            System.arraycopy(all.row(0), 0, g.row(0), 0, inputs.size());
        };
    }

    @Override
    public Optional<double[]> responsesAt(double[] u) {
        // By a block, as the evaluator went, so that x is the same to the last bit.
        Block point = Block.of(u.length, 1);
        Block x = Block.of(u.length, 1);
        point.setPoint(0, u);
        toPhysical(point, x);
        return memory.apply(x.point(0)).map(both -> Arrays.copyOfRange(both, u.length, both.length));
    }
}
