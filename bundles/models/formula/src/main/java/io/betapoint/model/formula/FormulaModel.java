package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.model.formula.bytecode.CompiledFormulas;
import io.betapoint.model.formula.bytecode.KernelPlanner;
import io.betapoint.model.formula.tree.ParsedFormula;
import java.util.List;
import java.util.Optional;

/** A model whose outputs are formulas. Blocks run as bytecode; gradients and diagnoses interpret the syntax tree. */
final class FormulaModel implements Model, Differentiable {
    private final Names inputs;
    private final List<ParsedFormula> parts;
    private final Names outputs;
    private final List<ParsedFormula> results;
    private final CompiledFormulas compiled;

    FormulaModel(Names inputs, List<ParsedFormula> parts, Names outputs, List<ParsedFormula> results) {
        this.inputs = inputs;
        this.parts = parts;
        this.outputs = outputs;
        this.results = results;
        this.compiled = KernelPlanner.plan(parts, results);
    }

    @Override
    public Names outputs() {
        return outputs;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return compiled.evaluator(capacity);
    }

    @Override
    public double[] gradient(double[] x, double[] outputWeights) {
        return ReverseModeGradient.gradient(x, parts, results, outputWeights);
    }

    @Override
    public Optional<String> explain(double[] x) {
        return results.stream()
                .flatMap(result -> new NanDiagnosis(inputs, x, parts, result).explain().stream())
                .findFirst();
    }
}
