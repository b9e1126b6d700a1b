package io.betapoint.coordinator.model;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Names;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.SplitFormula;
import io.betapoint.api.model.VisibleFormula;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A problem's model with its limit state split into modes. The modes are computed outside the model whose calls are
 * journaled or sent to workers, so journals and workers see the same outputs as without them.
 */
public final class SplitModel {
    /** With the spread below, the extremes of this many pairs of points lie near three standard deviations. */
    private static final int TYPICAL_PAIRS = 16;

    private static final double TYPICAL_SPREAD = 1.5;

    /** Bounds the typical points at 32 MB in many dimensions. */
    private static final int MAX_TYPICAL_COORDINATES = 1 << 22;

    private final PreparedProblem problem;
    private final SplitFormula formula;
    private final Optional<Model> model;

    private SplitModel(PreparedProblem problem, SplitFormula formula) {
        this.problem = problem;
        this.formula = formula;
        this.model = formula.model()
                .map(formulas -> problem.model() instanceof ComposedModel composed
                        ? composed.withFormulas(formulas)
                        : new FormulaWithModes(problem.model(), formulas));
    }

    /** Empty if the limit state is no formula, or has no choice. */
    public static Optional<SplitModel> of(PreparedProblem problem) {
        Model formulas = problem.model() instanceof ComposedModel composed ? composed.formulas() : problem.model();
        List<List<Integer>> cutSets =
                problem.system().map(SplitModel::cutSetsOfOutputs).orElse(List.of(List.of(0)));
        return formulas.ability(VisibleFormula.class)
                .flatMap(visible -> visible.split(
                        cutSets,
                        () -> inputs(
                                problem, typicalPoints(problem.transformation().dimension()))))
                .map(formula -> new SplitModel(problem, formula));
    }

    private static List<List<Integer>> cutSetsOfOutputs(FailureSystem system) {
        return system.cutSets().stream()
                .map(set -> set.stream().map(mode -> mode + 1).toList())
                .toList();
    }

    /** The seed is fixed, since the modes must not depend on the analysis's. */
    private static List<double[]> typicalPoints(int dimension) {
        NormalStream stream = new NormalStream(0);
        List<double[]> points = new ArrayList<>();
        for (int pair = 0; pair < Math.min(TYPICAL_PAIRS, MAX_TYPICAL_COORDINATES / 2 / dimension); pair++) {
            double[] u = new double[dimension];
            stream.fill(u, dimension, 0, TYPICAL_SPREAD);
            points.addAll(List.of(u, Vectors.times(-1, u)));
        }
        return points;
    }

    /** The formulas' inputs at points of standard space. A provider's outputs are NaN, since they would cost calls. */
    private static List<double[]> inputs(PreparedProblem problem, List<double[]> points) {
        int responses = problem.model() instanceof ComposedModel composed ? composed.responses() : 0;
        return points.stream()
                .map(u -> {
                    double[] x = Arrays.copyOf(problem.transformation().toPhysical(u), u.length + responses);
                    Arrays.fill(x, u.length, x.length, Double.NaN);
                    return x;
                })
                .toList();
    }

    public SplitFormula formula() {
        return formula;
    }

    /** Gives g, the split modes and then the user's own. Empty if nothing could be split. It needs no closing. */
    public Optional<Model> model() {
        return model;
    }

    /** The names of the modes that the user gave, if any. */
    public List<String> namedModes() {
        return problem.system()
                .map(system -> List.copyOf(system.modes().keySet()))
                .orElse(List.of());
    }

    /** The unsplit choices that may take different branches at these points of standard space. */
    public List<String> switchingChoices(List<double[]> points) {
        return formula.switchingChoices(inputs(problem, points));
    }

    /**
     * Each split mode's values at points of standard space, without a model call. A mode that needs a provider's output
     * is NaN, or has the value of a limit state that needs none. Empty if nothing could be split.
     */
    public Optional<double[][]> modeValues(List<double[]> points) {
        return formula.model().map(formulas -> {
            List<double[]> inputs = inputs(problem, points);
            Block x = Block.of(inputs.get(0).length, inputs.size());
            IntStream.range(0, inputs.size()).forEach(s -> x.setPoint(s, inputs.get(s)));
            Block values = Block.of(formulas.outputs().size(), inputs.size());
            formulas.evaluator(inputs.size()).evaluate(x, values);
            return IntStream.rangeClosed(1, formula.modes().size())
                    .mapToObj(values::row)
                    .toArray(double[][]::new);
        });
    }

    /** A formula alone, whose journal and executor are still reached as abilities. */
    private record FormulaWithModes(Model managed, Model formulas) implements Model {
        @Override
        public Names outputs() {
            return formulas.outputs();
        }

        @Override
        public Evaluator evaluator(int capacity) {
            return formulas.evaluator(capacity);
        }

        @Override
        public <T> Optional<T> ability(Class<T> type) {
            return (type == Differentiable.class || type == VisibleFormula.class ? formulas : managed).ability(type);
        }

        @Override
        public Optional<String> explain(double[] x) {
            return managed.explain(x);
        }
    }
}
