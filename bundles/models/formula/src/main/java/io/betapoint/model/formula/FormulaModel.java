package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.SplitFormula;
import io.betapoint.api.model.VisibleFormula;
import io.betapoint.model.formula.branch.FormulaSplitter;
import io.betapoint.model.formula.bytecode.CompiledFormulas;
import io.betapoint.model.formula.bytecode.KernelPlanner;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.TreeInterpreter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model whose outputs are formulas. Blocks run as bytecode; gradients and diagnoses interpret the syntax tree. */
final class FormulaModel implements Model, Differentiable, VisibleFormula {
    private final Names inputs;
    private final List<ParsedFormula> parts;
    private final Names outputs;
    private final List<ParsedFormula> results;
    private final int modes;
    private final CompiledFormulas compiled;

    FormulaModel(Names inputs, List<ParsedFormula> parts, Names outputs, List<ParsedFormula> results) {
        this(inputs, parts, outputs, results, 0);
    }

    /** The first {@code modes} outputs after the limit state take its value and gradient wherever they are NaN. */
    private FormulaModel(
            Names inputs, List<ParsedFormula> parts, Names outputs, List<ParsedFormula> results, int modes) {
        this.modes = modes;
        this.inputs = inputs;
        this.parts = parts;
        this.outputs = outputs;
        this.results = results;
        this.compiled = KernelPlanner.plan(parts, results, modes);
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
        TreeInterpreter interpreter = new TreeInterpreter(x, parts);
        double[] weights = outputWeights.clone();
        for (int k = 1; k <= modes; k++) {
            if (weights[k] != 0 && Double.isNaN(interpreter.value(results.get(k).root()))) {
                weights[0] += weights[k];
                weights[k] = 0;
            }
        }
        return ReverseModeGradient.gradient(interpreter, x.length, parts, results, weights);
    }

    @Override
    public long operations() {
        OperationCounter counter = new OperationCounter();
        return Stream.concat(parts.stream(), results.stream())
                .mapToLong(formula -> counter.count(formula.root()))
                .sum();
    }

    @Override
    public Optional<SplitFormula> split(List<List<Integer>> cutSets, Supplier<List<double[]>> typicalInputs) {
        return FormulaSplitter.split(parts, results, cutSets, typicalInputs, this::withModes);
    }

    private Model withModes(List<ParsedFormula> allParts, List<ParsedFormula> modeFormulas) {
        List<ParsedFormula> all = new ArrayList<>(results);
        all.addAll(1, modeFormulas);
        Names.Builder names = Names.builder().scalar(outputs.get(0)).array("split mode", modeFormulas.size());
        IntStream.range(1, outputs.size()).forEach(k -> names.scalar(outputs.get(k)));
        return new FormulaModel(inputs, allParts, names.build(), all, modeFormulas.size());
    }

    @Override
    public Optional<String> explain(double[] x) {
        // A mode that was split off is NaN only where the limit state is.
        return results.stream()
                .limit(modes == 0 ? results.size() : 1)
                .flatMap(result -> new NanDiagnosis(inputs, x, parts, result).explain().stream())
                .findFirst();
    }
}
