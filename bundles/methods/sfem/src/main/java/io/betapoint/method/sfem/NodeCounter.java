package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.NodalField;
import io.betapoint.numerics.RowArithmetic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts failures at each node of a field, for one thread. A node fails if the limit state would, were that node
 * the only one. No node fails unless the extreme does, so only failed samples are gathered and looked at.
 */
final class NodeCounter {
    private static final int CAPACITY = 128;

    /** By level and node. */
    final long[][] failures;

    private final Block gathered;
    private final Block solution;
    private final Block responses;
    private final Block atNodes;
    private final Block g = Block.of(1, CAPACITY);
    private final double[] mapped;
    private final double[][] source;
    private final Evaluator values;
    private final List<Evaluator> formulas;
    private int size;

    NodeCounter(Subject subject, NodalField field, Basis basis, ReducedModel model) {
        Block x = Block.of(model.x.variables(), CAPACITY);
        Block amplitudes = Block.of(basis.size(), CAPACITY);
        Block y = Block.of(model.y.variables(), CAPACITY);
        gathered = Block.over(RowArithmetic.of(x, amplitudes, y), CAPACITY);
        source = RowArithmetic.of(model.x, model.amplitudes, model.y);
        solution = Block.over(RowArithmetic.of(x, amplitudes), CAPACITY);
        responses = Block.over(RowArithmetic.of(x, y), CAPACITY);
        mapped = y.row(field.output());
        atNodes = Block.of(field.mesh().points().size(), CAPACITY);
        failures = new long[subject.levels().size()][atNodes.variables()];
        values = field.values(basis.vectors(), CAPACITY);
        formulas =
                subject.levels().stream().map(level -> level.formulas(CAPACITY)).toList();
    }

    /** Takes a sample of the model's current chunk. */
    void add(int sample) {
        gather(sample);
        if (size == CAPACITY) {
            flush();
        }
    }

    private void gather(int sample) {
        for (int row = 0; row < source.length; row++) {
            gathered.row(row)[size] = source[row][sample];
        }
        size++;
    }

    /** Counts what is gathered. */
    void flush() {
        int count = size;
        visit((level, node, margins) -> {
            int failed = 0;
            for (int s = 0; s < count; s++) {
                failed += margins[s] <= 0 ? 1 : 0;
            }
            failures[level][node] += failed;
        });
    }

    /** Whether, in the model's current chunk, no node is nearer to failure than the extreme. */
    boolean extremeGoverns(ReducedModel model) {
        int[] samples = IntStream.range(0, model.g.size())
                .filter(model::isDefined)
                .limit(CAPACITY)
                .toArray();
        Arrays.stream(samples).forEach(this::gather);
        boolean[] governs = {true};
        visit((level, node, margins) -> {
            for (int s = 0; s < samples.length; s++) {
                double extreme = model.g.row(level)[samples[s]];
                governs[0] &= margins[s] >= extreme || extreme - margins[s] < 1e-9 * Math.abs(extreme);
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
            for (int level = 0; level < formulas.size(); level++) {
                formulas.get(level).evaluate(responses, g);
                visitor.accept(level, node, g.row(0));
            }
        }
        size = 0;
    }

    private interface Visitor {
        void accept(int level, int node, double[] margins);
    }
}
