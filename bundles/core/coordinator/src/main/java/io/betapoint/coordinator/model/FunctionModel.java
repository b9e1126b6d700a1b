package io.betapoint.coordinator.model;

import io.betapoint.api.JavaLimitState;
import io.betapoint.api.JavaModel;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.Point;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Adapts Java code to a model, be it a limit state or a model with several outputs. */
public final class FunctionModel implements Model {
    private final JavaModel code;
    private final String subject;

    /** A limit state is called without an array for its one value, which would slow a fast one down. */
    private final Optional<ToDoubleFunction<Point>> scalar;

    private final Names variables;
    private final Map<String, Double> constants;
    private final JavaCalls calls;

    /** Each limit state of a system asks for its own gradient, and one run of the code gives them all. */
    private volatile @Nullable Jacobian latest;

    private FunctionModel(Problem problem, JavaModel code, Names variables, Map<String, Double> constants) {
        this.code = code;
        this.subject = problem.javaModel().isPresent() ? "the model" : "the limit state";
        this.scalar = problem.limitStateFunction().flatMap(JavaLimitState::function);
        this.variables = variables;
        this.constants = constants;
        this.calls = new JavaCalls(subject, lock(problem), code.batch().isPresent());
    }

    /** Empty if the problem has no Java code. */
    public static Optional<FunctionModel> of(Problem problem, Names variables, Map<String, Double> constants) {
        return problem.javaModel()
                .or(() -> problem.limitStateFunction().map(FunctionModel::withOneOutput))
                .map(code -> new FunctionModel(problem, code, variables, constants));
    }

    /** The lock of a problem's Java code, if it has any that is not thread-safe. */
    public static Optional<Lock> lock(Problem problem) {
        return problem.limitStateFunction()
                .flatMap(JavaLimitState::lock)
                .or(() -> problem.javaModel().flatMap(JavaModel::lock));
    }

    private static JavaModel withOneOutput(JavaLimitState code) {
        Names output = Names.of(ModelFactory.OUTPUT);
        JavaModel model = code.batch()
                .map(batch -> JavaModel.ofBatch(output, asRow(batch)))
                .orElseGet(() -> JavaModel.of(
                        output, x -> new double[] {code.function().orElseThrow().applyAsDouble(x)}));
        model = code.gradient()
                .map(FunctionModel::asRow)
                .map(model::withGradients)
                .orElse(model);
        return code.designGradient()
                .map(FunctionModel::asRow)
                .map(model::withDesignGradients)
                .orElse(model);
    }

    private static <T> Function<T, double[][]> asRow(Function<T, double[]> function) {
        return function.andThen(row -> new double[][] {row});
    }

    public JavaCalls calls() {
        return calls;
    }

    @Override
    public Names outputs() {
        return code.outputs();
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return (x, y) -> calls.keepFailures(x, evaluate(x, sample -> constants, y));
    }

    /** Evaluates points that each have constants of their own, and returns the failures that did not end the block. */
    public Map<Integer, ModelFailedException> evaluate(
            Block x, IntFunction<Map<String, Double>> constantsOfPoint, Block y) {
        NamedBlock points = new NamedBlock(x, variables, constantsOfPoint);
        if (scalar.isPresent()) {
            ToDoubleFunction<Point> function = scalar.get();
            double[] g = y.row(0);
            return calls.each(points, y, (point, slot) -> g[slot] = function.applyAsDouble(point));
        }
        return code.function()
                .map(function -> calls.each(
                        points,
                        y,
                        (point, slot) ->
                                y.setPoint(slot, JavaCalls.numbers(subject, function.apply(point), y.variables()))))
                .orElseGet(() -> calls.all(points, y, code.batch().orElseThrow()));
    }

    public boolean hasDesignGradient() {
        return code.designGradients().isPresent();
    }

    /** The derivatives of the outputs' weighted sum by so many design variables, if the code offers them. */
    public Optional<double[]> designGradient(double[] x, double[] weights, int count) {
        return code.designGradients()
                .map(gradients -> weighted(differentiate("the design gradient", gradients, x, count), weights));
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == JavaCalls.class) {
            return Optional.of(type.cast(calls));
        }
        return code.gradients()
                .<Differentiable>map(gradients -> (x, weights) -> weighted(jacobian(gradients, x), weights))
                .filter(type::isInstance)
                .map(type::cast);
    }

    private List<double[]> jacobian(Function<Point, double[][]> gradients, double[] x) {
        Jacobian known = latest;
        PointHash point = PointHash.of(x);
        if (known == null || !known.point().equals(point)) {
            known = new Jacobian(point, differentiate("the gradient", gradients, x, x.length));
            latest = known;
        }
        return known.rows();
    }

    private List<double[]> differentiate(String what, Function<Point, double[][]> gradients, double[] x, int count) {
        Block block = Block.of(x.length, 1);
        block.setPoint(0, x);
        NamedBlock.Cursor point = new NamedBlock(block, variables, sample -> constants).point(0);
        double[][] rows = calls.call(what, point::describe, () -> gradients.apply(point));
        return Arrays.stream(JavaCalls.table(what, rows, outputs().size(), count))
                .map(double[]::clone)
                .toList();
    }

    private static double[] weighted(List<double[]> rows, double[] weights) {
        double[] sum = new double[rows.get(0).length];
        for (int k = 0; k < weights.length; k++) {
            // An output that the formula does not use may have no derivative.
            sum = weights[k] == 0 ? sum : Vectors.plus(sum, weights[k], rows.get(k));
        }
        return sum;
    }

    private record Jacobian(PointHash point, List<double[]> rows) {}
}
