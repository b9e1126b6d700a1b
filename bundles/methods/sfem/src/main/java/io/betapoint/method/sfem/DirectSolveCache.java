package io.betapoint.method.sfem;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Evaluates g by the full model at chosen samples. Each sample is solved once, and counts as a model call. */
final class DirectSolveCache {
    private final AffineProblem problem;
    private final SamplePopulation population;
    private final Context context;
    private final BatchEvaluator model;
    private final Map<Long, double[]> known = new HashMap<>();

    DirectSolveCache(AffineProblem problem, SamplePopulation population, Context context) {
        this.problem = problem;
        this.population = population;
        this.context = context;
        model = new BatchEvaluator(problem.g(), context);
    }

    boolean isSolved(long index) {
        return known.containsKey(index);
    }

    /** Returns g by sample and threshold, and throws if a sample has no value. */
    List<double[]> at(List<Long> indices) {
        return at(indices, cause -> {
            throw cause;
        });
    }

    /** The same with NaN for a sample without a value. Each such sample is reported as soon as it is known. */
    List<double[]> at(List<Long> indices, Consumer<NotANumberException> onUndefined) {
        List<Long> missing =
                indices.stream().filter(index -> !isSolved(index)).distinct().toList();
        // The other thresholds of a sweep need the responses, which the model remembers only for its last few calls.
        int together = problem.thresholds().size() > 1
                ? 1
                : Math.min(model.capacity(), context.analysis().batch());
        for (int first = 0; first < missing.size(); first += together) {
            context.progress("direct solves", first, missing.size());
            Block u = population.points(missing.subList(first, Math.min(missing.size(), first + together)));
            double[][] outputs = model.valuesOrNaN(u.size(), u::point);
            for (int s = 0; s < u.size(); s++) {
                known.put(missing.get(first + s), byThreshold(u, outputs[s][0]));
                if (Double.isNaN(outputs[s][0])) {
                    onUndefined.accept(model.undefined().orElseThrow());
                }
            }
        }
        return indices.stream()
                .map(index -> Objects.requireNonNull(known.get(index)))
                .toList();
    }

    boolean countsFailedCalls() {
        return context.analysis().errorsAreFailures();
    }

    /** Whether a value stands for a failed call that counts as a failure. */
    boolean isFailedCall(double g) {
        return FailedPoints.isFailedCall(g, context);
    }

    private double[] byThreshold(Block u, double g) {
        double[] values = new double[problem.thresholds().size()];
        Arrays.fill(values, g);
        if (values.length > 1) {
            // A failed call has no responses. The value that replaces its g then applies to every threshold.
            problem.thresholds()
                    .get(0)
                    .responsesAt(u.point(0))
                    .filter(Vectors::isFinite)
                    .ifPresent(y -> otherThresholds(u, y, values));
        }
        return values;
    }

    /** Evaluates the other thresholds' formulas on the responses of one solve. */
    private void otherThresholds(Block u, double[] responses, double[] values) {
        Block x = Block.of(u.variables(), 1);
        Block y = Block.of(responses.length, 1);
        Block g = Block.of(1, 1);
        problem.toPhysical(u, x);
        y.setPoint(0, responses);
        for (int threshold = 1; threshold < values.length; threshold++) {
            problem.thresholds().get(threshold).formulas(1).evaluate(Block.over(RowArithmetic.of(x, y), 1), g);
            values[threshold] = g.row(0)[0];
        }
    }
}
