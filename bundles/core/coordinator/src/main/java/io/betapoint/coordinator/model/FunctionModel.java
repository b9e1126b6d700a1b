package io.betapoint.coordinator.model;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Point;
import io.betapoint.api.Points;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.numerics.Vectors;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a limit state in Java code to a model, and reports its exceptions with the point at which they were thrown.
 */
public final class FunctionModel implements Model {
    private final JavaLimitState code;
    private final Names variables;
    private final Map<String, Double> constants;

    public FunctionModel(JavaLimitState code, Names variables, Map<String, Double> constants) {
        this.code = code;
        this.variables = variables;
        this.constants = constants;
    }

    @Override
    public Names outputs() {
        return Names.of(ModelFactory.OUTPUT);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return (x, g) -> evaluate(x, sample -> constants, g);
    }

    /** Evaluates points that each have constants of their own. */
    public void evaluate(Block x, IntFunction<Map<String, Double>> constantsOfPoint, Block g) {
        NamedBlock points = new NamedBlock(x, variables, constantsOfPoint);
        code.function().ifPresent(function -> evaluateEach(function, points, g.row(0)));
        code.batch().ifPresent(batch -> evaluateAll(batch, points, g.row(0)));
    }

    /** The derivatives by so many design variables, if the code offers them. */
    public Optional<double[]> designGradient(double[] x, int count) {
        return code.designGradient().map(gradient -> differentiate("the design gradient", gradient, x, count));
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return code.gradient()
                .<Differentiable>map(gradient ->
                        (x, weights) -> Vectors.times(weights[0], differentiate("the gradient", gradient, x, x.length)))
                .filter(type::isInstance)
                .map(type::cast);
    }

    private void evaluateEach(ToDoubleFunction<Point> function, NamedBlock points, double[] g) {
        NamedBlock.Cursor cursor = points.point(0);
        call(
                "the limit state",
                cursor::describe,
                () -> {
                    for (int s = 0; s < points.size(); s++) {
                        cursor.moveTo(s);
                        g[s] = function.applyAsDouble(cursor);
                    }
                    return g;
                },
                g.length);
    }

    private void evaluateAll(Function<Points, double[]> batch, NamedBlock points, double[] g) {
        Supplier<String> where = () -> points.size() + " points, of which the first is "
                + points.point(0).describe();
        System.arraycopy(
                call("the limit state", where, () -> batch.apply(points), points.size()), 0, g, 0, points.size());
    }

    private double[] differentiate(String what, Function<Point, double[]> gradient, double[] x, int count) {
        Block block = Block.of(x.length, 1);
        block.setPoint(0, x);
        NamedBlock.Cursor point = new NamedBlock(block, variables, sample -> constants).point(0);
        return call(what, point::describe, () -> gradient.apply(point), count).clone();
    }

    /** Runs the user's code, which must give {@code count} numbers. */
    private double[] call(String what, Supplier<String> where, Supplier<double @Nullable []> action, int count) {
        double[] numbers;
        code.lock().ifPresent(Lock::lock);
        try {
            numbers = action.get();
        } catch (BetapointException e) {
            throw e;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw new ModelFailedException(what + " threw " + e + " at " + where.get(), e);
        } finally {
            code.lock().ifPresent(Lock::unlock);
        }
        if (numbers == null || numbers.length != count) {
            // This would happen at every point, so report it as bad input and not as a failed call that the analysis
            // may skip.
            throw new BadInputException(
                    Place.NONE,
                    what + " must return " + count + " numbers, but returned "
                            + (numbers == null ? "null" : numbers.length));
        }
        return numbers;
    }
}
