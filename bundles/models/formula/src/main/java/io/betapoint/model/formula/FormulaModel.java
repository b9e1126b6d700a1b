package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import java.util.List;
import java.util.Optional;

/** Compiled formulas. */
final class FormulaModel implements Model, Differentiable {
    private final Names inputs;
    private final List<Formula> parts;
    private final Names outputs;
    private final List<Formula> results;
    private final Planner.Plan plan;

    FormulaModel(Names inputs, List<Formula> parts, Names outputs, List<Formula> results) {
        this.inputs = inputs;
        this.parts = parts;
        this.outputs = outputs;
        this.results = results;
        this.plan = Planner.plan(parts, results);
    }

    @Override
    public Names outputs() {
        return outputs;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        Frame frame = new Frame(plan.rows(), capacity);
        return (x, y) -> {
            frame.inputs = x;
            frame.run(plan.steps());
            for (int k = 0; k < results.size(); k++) {
                System.arraycopy(frame.scratch[parts.size() + k], 0, y.row(k), 0, x.size());
            }
        };
    }

    @Override
    public double[] gradient(double[] x, double[] outputWeights) {
        return ReverseSweep.gradient(x, parts, results, outputWeights);
    }

    @Override
    public Optional<String> explain(double[] x) {
        return results.stream()
                .flatMap(result -> new Diagnosis(inputs, x, parts, result).explain().stream())
                .findFirst();
    }
}
