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

/** The limit states of the real model at chosen samples. Each is solved once, as a counted call. */
final class DirectSolves {
    private final Subject subject;
    private final Population population;
    private final Context context;
    private final Evaluator evaluator;
    private final Map<Long, double[]> known = new HashMap<>();

    DirectSolves(Subject subject, Population population, Context context) {
        this.subject = subject;
        this.population = population;
        this.context = context;
        evaluator = subject.g().evaluator(1);
    }

    boolean knows(long index) {
        return known.containsKey(index);
    }

    /** For each sample, g at each level. */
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
        double[] values = new double[subject.levels().size()];
        Arrays.fill(values, g.row(0)[0]);
        if (values.length > 1) {
            // Without responses the call has failed, and the value that stands for it holds at every level.
            subject.levels()
                    .get(0)
                    .responsesAt(u.point(0))
                    .filter(Vectors::isFinite)
                    .ifPresent(y -> otherLevels(u, y, values));
        }
        return values;
    }

    private void otherLevels(Block u, double[] responses, double[] values) {
        Block x = Block.of(u.variables(), 1);
        Block y = Block.of(responses.length, 1);
        Block g = Block.of(1, 1);
        subject.toPhysical(u, x);
        y.setPoint(0, responses);
        for (int level = 1; level < values.length; level++) {
            subject.levels().get(level).formulas(1).evaluate(Block.over(RowArithmetic.of(x, y), 1), g);
            values[level] = g.row(0)[0];
        }
    }
}
