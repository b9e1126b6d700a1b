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
 * The formulas of a {@link ComposedModel}, for a method that computes the inner model's outputs itself.
 *
 * @param compiler compiles the same formulas with other constants
 * @param memory maps x to x followed by y, at the latest points that the model evaluated singly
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
        // Map the point as a block, as the evaluator did, so that x matches the remembered point to the last bit.
        Block point = Block.of(u.length, 1);
        Block x = Block.of(u.length, 1);
        point.setPoint(0, u);
        toPhysical(point, x);
        return memory.apply(x.point(0)).map(both -> Arrays.copyOfRange(both, u.length, both.length));
    }
}
