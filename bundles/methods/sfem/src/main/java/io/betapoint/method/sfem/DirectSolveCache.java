package io.betapoint.method.sfem;

import io.betapoint.api.method.Context;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates g by the full model at chosen samples. Each sample is solved once, and counts as a model call. */
final class DirectSolveCache {
    private final AffineProblem problem;
    private final SamplePopulation population;
    private final Context context;
    private final Evaluator evaluator;
    private final Map<Long, double[]> known = new HashMap<>();

    DirectSolveCache(AffineProblem problem, SamplePopulation population, Context context) {
        this.problem = problem;
        this.population = population;
        this.context = context;
        evaluator = problem.g().evaluator(1);
    }

    boolean isSolved(long index) {
        return known.containsKey(index);
    }

    /** Returns g by sample and threshold. */
    List<double[]> at(List<Long> indices) {
        List<double[]> values = new ArrayList<>();
        for (long index : indices) {
            context.progress("direct solves", values.size(), indices.size());
            values.add(known.computeIfAbsent(index, key -> solve(population.points(List.of(key)))));
        }
        return values;
    }

    private double[] solve(Block u) {
        Block g = Block.of(1, 1);
        evaluator.evaluate(u, g);
        double[] values = new double[problem.thresholds().size()];
        Arrays.fill(values, g.row(0)[0]);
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
