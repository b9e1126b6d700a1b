package io.betapoint.model.structure;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The outputs of a structure as a function of the random variables. */
final class StructureModel implements Model, Differentiable {
    private final Structure structure;
    private final Sparsity sparsity;
    private final Parameters parameters;
    private final Soundness soundness;
    private final Names variables;
    private final Names names;
    private final Output[] outputs;

    /** Evaluators and gradients borrow these, so there are only as many factors as threads at work. */
    private final Queue<Solution> idle = new ConcurrentLinkedQueue<>();

    StructureModel(
            Structure structure,
            Sparsity sparsity,
            Parameters parameters,
            Map<String, Output> outputs,
            Names variables) {
        this.structure = structure;
        this.sparsity = sparsity;
        this.parameters = parameters;
        this.variables = variables;
        this.names = Names.of(outputs.keySet().toArray(String[]::new));
        this.outputs = outputs.values().toArray(Output[]::new);
        soundness = new Soundness(structure, parameters);
        soundness.checkConstants(sparsity);
    }

    @Override
    public Names outputs() {
        return names;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        Parameters.Samples samples = parameters.samples(capacity);
        Spot spot = new Spot();
        return (x, y) -> {
            samples.evaluate(x);
            Solution solution = borrow();
            for (int sample = 0; sample < x.size(); sample++) {
                samples.fill(sample, solution.values);
                Solution.Outcome outcome = solution.solve();
                if (outcome == Solution.Outcome.SINGULAR) {
                    throw new ModelFailedException(
                            solution.weakness() + ", at " + variables.describe(x.point(sample)), null);
                }
                for (int k = 0; k < outputs.length; k++) {
                    y.row(k)[sample] =
                            outcome == Solution.Outcome.SOLVED ? outputs[k].measure(solution, spot) : Double.NaN;
                }
            }
            idle.add(solution);
        };
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return type == Differentiable.class && !parameters.differentiable()
                ? Optional.empty()
                : Model.super.ability(type);
    }

    @Override
    public double[] gradient(double[] x, double[] outputWeights) {
        Solution solution = borrow();
        parameters.fill(x, solution.values);
        double[] gradient = new double[x.length];
        if (solution.solve() == Solution.Outcome.SOLVED) {
            Adjoint adjoint = new Adjoint(structure, solution);
            for (int k = 0; k < outputs.length; k++) {
                if (outputWeights[k] != 0) {
                    outputs[k].seed(solution, outputWeights[k], adjoint);
                }
            }
            gradient = parameters.chain(x, adjoint.derivatives());
        } else {
            Arrays.fill(gradient, Double.NaN);
        }
        idle.add(solution);
        return gradient;
    }

    @Override
    public Optional<String> explain(double[] x) {
        Solution solution = borrow();
        parameters.fill(x, solution.values);
        return solution.solve() == Solution.Outcome.UNSOUND
                ? parameters.explain(x).or(() -> Optional.of(soundness.fault(solution.values)))
                : Optional.empty();
    }

    @Override
    public void close() {
        idle.clear();
        parameters.close();
    }

    private Solution borrow() {
        Solution solution = idle.poll();
        return solution != null ? solution : new Solution(structure, sparsity, parameters, soundness);
    }
}
