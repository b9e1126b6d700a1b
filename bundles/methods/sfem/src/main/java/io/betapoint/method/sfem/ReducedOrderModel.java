package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.RowArithmetic;
import java.util.List;

/**
 * Evaluates g on the reduced basis for a chunk of samples: from u to x, the affine coefficients, the amplitudes, the
 * responses y and g. An instance belongs to one thread, and is valid until the basis grows.
 */
final class ReducedOrderModel {
    final Block x;
    final Block amplitudes;
    final Block y;

    /** Holds a row for each threshold. A sample has no value if any row is NaN there. */
    final Block g;

    private final AffineProblem problem;
    private final Block u;
    private final Block coefficients;
    private final Block solution;
    private final Block responses;
    private final Evaluator coefficientsOf;
    private final AmplitudeSolver solver;
    private final Evaluator outputs;
    private final List<Evaluator> formulas;

    ReducedOrderModel(AffineProblem problem, ReducedBasis basis) {
        int capacity = AmplitudeSolver.CHUNK_SIZE;
        this.problem = problem;
        u = Block.of(problem.dimension(), capacity);
        x = Block.of(problem.dimension(), capacity);
        coefficients = Block.of(problem.coefficients(), capacity);
        amplitudes = Block.of(basis.size(), capacity);
        y = Block.of(problem.responses().size(), capacity);
        g = Block.of(problem.thresholds().size(), capacity);
        solution = Block.over(RowArithmetic.of(x, amplitudes), capacity);
        responses = Block.over(RowArithmetic.of(x, y), capacity);
        coefficientsOf = problem.model().coefficients(capacity);
        solver = new AmplitudeSolver(basis);
        outputs = problem.model().outputs(basis.vectors(), capacity);
        formulas = problem.thresholds().stream()
                .map(threshold -> threshold.formulas(capacity))
                .toList();
    }

    /** Copies as many samples as fit in the chunk, starting at {@code from}. */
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
        problem.toPhysical(u, x);
        coefficientsOf.evaluate(x, coefficients);
        solver.solve(RowArithmetic.of(coefficients), RowArithmetic.of(amplitudes), size);
        outputs.evaluate(solution, y);
        for (int threshold = 0; threshold < formulas.size(); threshold++) {
            formulas.get(threshold).evaluate(responses, Block.over(new double[][] {g.row(threshold)}, size));
        }
        // Mark these explicitly, since a comparison in a formula can turn a NaN input into a finite g.
        markUndefined(coefficients);
        markUndefined(y);
    }

    private void markUndefined(Block source) {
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
        for (int threshold = 0; threshold < g.variables(); threshold++) {
            if (Double.isNaN(g.row(threshold)[sample])) {
                return false;
            }
        }
        return true;
    }

    /** Returns g by point and threshold. */
    double[][] values(Block points) {
        double[][] values = new double[points.size()][];
        for (int from = 0; from < points.size(); from += AmplitudeSolver.CHUNK_SIZE) {
            evaluate(points, from);
            for (int s = 0; s < g.size(); s++) {
                values[from + s] = g.point(s);
            }
        }
        return values;
    }
}
