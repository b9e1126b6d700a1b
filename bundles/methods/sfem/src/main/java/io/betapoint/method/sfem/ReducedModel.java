package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.RowArithmetic;
import java.util.List;

/** The limit states on the basis, over a chunk of samples. For one thread, and the basis as it is now. */
final class ReducedModel {
    final Block x;
    final Block amplitudes;
    final Block y;

    /** A row for each level; NaN where the basis gives no value. */
    final Block g;

    private final Subject subject;
    private final Block u;
    private final Block coefficients;
    private final Block solution;
    private final Block responses;
    private final Evaluator coefficientsOf;
    private final Amplitudes solver;
    private final Evaluator outputs;
    private final List<Evaluator> formulas;

    ReducedModel(Subject subject, Basis basis) {
        int capacity = Amplitudes.CHUNK;
        this.subject = subject;
        u = Block.of(subject.dimension(), capacity);
        x = Block.of(subject.dimension(), capacity);
        coefficients = Block.of(subject.coefficients(), capacity);
        amplitudes = Block.of(basis.size(), capacity);
        y = Block.of(subject.responses().size(), capacity);
        g = Block.of(subject.levels().size(), capacity);
        solution = Block.over(RowArithmetic.of(x, amplitudes), capacity);
        responses = Block.over(RowArithmetic.of(x, y), capacity);
        coefficientsOf = subject.model().coefficients(capacity);
        solver = new Amplitudes(basis);
        outputs = subject.model().outputs(basis.vectors(), capacity);
        formulas =
                subject.levels().stream().map(level -> level.formulas(capacity)).toList();
    }

    /** Fills a block with as many samples of another as it holds, starting at {@code from}. */
    static void copyChunk(Block whole, int from, Block chunk) {
        chunk.resize(Math.min(chunk.capacity(), whole.size() - from));
        for (int row = 0; row < whole.variables(); row++) {
            System.arraycopy(whole.row(row), from, chunk.row(row), 0, chunk.size());
        }
    }

    /** Evaluates a chunk of the points, starting at {@code from}. */
    void evaluate(Block points, int from) {
        copyChunk(points, from, u);
        int size = u.size();
        List.of(coefficients, amplitudes, y, g, solution, responses).forEach(block -> block.resize(size));
        subject.toPhysical(u, x);
        coefficientsOf.evaluate(x, coefficients);
        solver.solve(RowArithmetic.of(coefficients), RowArithmetic.of(amplitudes), size);
        outputs.evaluate(solution, y);
        for (int level = 0; level < formulas.size(); level++) {
            formulas.get(level).evaluate(responses, Block.over(new double[][] {g.row(level)}, size));
        }
        // A comparison in a formula would turn a NaN into a number.
        spoil(coefficients);
        spoil(y);
    }

    private void spoil(Block source) {
        for (int row = 0; row < source.variables(); row++) {
            double[] values = source.row(row);
            for (int s = 0; s < source.size(); s++) {
                if (!Double.isFinite(values[s])) {
                    g.row(0)[s] = Double.NaN;
                }
            }
        }
    }

    boolean isDefined(int sample) {
        for (int level = 0; level < g.variables(); level++) {
            if (Double.isNaN(g.row(level)[sample])) {
                return false;
            }
        }
        return true;
    }

    /** For each point, g at each level. */
    double[][] values(Block points) {
        double[][] values = new double[points.size()][];
        for (int from = 0; from < points.size(); from += Amplitudes.CHUNK) {
            evaluate(points, from);
            for (int s = 0; s < g.size(); s++) {
                values[from + s] = g.point(s);
            }
        }
        return values;
    }
}
