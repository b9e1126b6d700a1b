package io.betapoint.model.formula.bytecode;

import io.betapoint.api.model.Evaluator;
import java.util.Arrays;
import java.util.List;

/** The steps that evaluate a model's formulas over a block. They are immutable, so all threads share them. */
public final class CompiledFormulas {
    private final List<BlockStep> steps;
    private final int scratchRows;
    private final int firstOutputRow;
    private final int outputs;

    CompiledFormulas(List<BlockStep> steps, int scratchRows, int firstOutputRow, int outputs) {
        this.steps = steps;
        this.scratchRows = scratchRows;
        this.firstOutputRow = firstOutputRow;
        this.outputs = outputs;
    }

    /** An evaluator for one thread, for blocks of at most {@code capacity} samples. */
    public Evaluator evaluator(int capacity) {
        double[][] scratch = new double[scratchRows][];
        Arrays.setAll(
                scratch, row -> new double[row >= firstOutputRow && row < firstOutputRow + outputs ? 0 : capacity]);
        BlockWorkspace workspace = new BlockWorkspace(scratch);
        return (x, y) -> {
            workspace.inputs = x;
            // The kernels write into the caller's rows, which saves a copy of each of a system's many modes.
            for (int k = 0; k < outputs; k++) {
                scratch[firstOutputRow + k] = y.row(k);
            }
            workspace.run(steps);
        };
    }
}
