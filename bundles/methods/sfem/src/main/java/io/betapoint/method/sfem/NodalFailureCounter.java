package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.NodalField;
import io.betapoint.numerics.RowArithmetic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts the failures at each node of a failure map. A node fails if g is at most zero with that node's value in place
 * of the extreme over nodes. No node fails unless the extreme does, so only failed samples are collected and evaluated.
 * An instance belongs to one thread.
 */
final class NodalFailureCounter {
    /** Failed samples are evaluated in batches of this size, which fills vector loops and takes 1 KB for each node. */
    private static final int BATCH_SIZE = 128;

    /** A node's g may lie below the extreme's by this share, which allows for rounding in the formulas. */
    private static final double ROUNDING_TOLERANCE = 1e-9;

    /** Counts the failures by threshold and node. */
    final long[][] failures;

    private final Block gathered;
    private final Block solution;
    private final Block responses;
    private final Block atNodes;
    private final Block g = Block.of(1, BATCH_SIZE);
    private final double[] mapped;
    private final double[][] source;
    private final Evaluator values;
    private final List<Evaluator> formulas;
    private int size;

    NodalFailureCounter(AffineProblem problem, NodalField field, ReducedBasis basis, ReducedOrderModel model) {
        Block x = Block.of(model.x.variables(), BATCH_SIZE);
        Block amplitudes = Block.of(basis.size(), BATCH_SIZE);
        Block y = Block.of(model.y.variables(), BATCH_SIZE);
        gathered = Block.over(RowArithmetic.of(x, amplitudes, y), BATCH_SIZE);
        source = RowArithmetic.of(model.x, model.amplitudes, model.y);
        solution = Block.over(RowArithmetic.of(x, amplitudes), BATCH_SIZE);
        responses = Block.over(RowArithmetic.of(x, y), BATCH_SIZE);
        mapped = y.row(field.output());
        atNodes = Block.of(field.mesh().points().size(), BATCH_SIZE);
        failures = new long[problem.thresholds().size()][atNodes.variables()];
        values = field.values(basis.vectors(), BATCH_SIZE);
        formulas = problem.thresholds().stream()
                .map(threshold -> threshold.formulas(BATCH_SIZE))
                .toList();
    }

    /** Collects a failed sample from the model's current chunk. */
    void add(int sample) {
        gather(sample);
        if (size == BATCH_SIZE) {
            flush();
        }
    }

    private void gather(int sample) {
        for (int row = 0; row < source.length; row++) {
            gathered.row(row)[size] = source[row][sample];
        }
        size++;
    }

    /** Counts the samples that have been collected, and empties the batch. */
    void flush() {
        int count = size;
        visit((threshold, node, margins) -> {
            int failed = 0;
            for (int s = 0; s < count; s++) {
                failed += margins[s] <= 0 ? 1 : 0;
            }
            failures[threshold][node] += failed;
        });
    }

    /** Tells whether no node has a lower g than the extreme, at the first samples of the model's current chunk. */
    boolean extremeGoverns(ReducedOrderModel model) {
        int[] samples = IntStream.range(0, model.g.size())
                .filter(model::isDefined)
                .limit(BATCH_SIZE)
                .toArray();
        Arrays.stream(samples).forEach(this::gather);
        boolean[] governs = {true};
        visit((threshold, node, margins) -> {
            for (int s = 0; s < samples.length; s++) {
                double extreme = model.g.row(threshold)[samples[s]];
                governs[0] &= margins[s] >= extreme || extreme - margins[s] < ROUNDING_TOLERANCE * Math.abs(extreme);
            }
        });
        return governs[0];
    }

    private void visit(Visitor visitor) {
        if (size == 0) {
            return;
        }
        List.of(solution, responses, atNodes, g).forEach(block -> block.resize(size));
        values.evaluate(solution, atNodes);
        for (int node = 0; node < atNodes.variables(); node++) {
            System.arraycopy(atNodes.row(node), 0, mapped, 0, size);
            for (int threshold = 0; threshold < formulas.size(); threshold++) {
                formulas.get(threshold).evaluate(responses, g);
                visitor.accept(threshold, node, g.row(0));
            }
        }
        size = 0;
    }

    private interface Visitor {
        void accept(int threshold, int node, double[] margins);
    }
}
