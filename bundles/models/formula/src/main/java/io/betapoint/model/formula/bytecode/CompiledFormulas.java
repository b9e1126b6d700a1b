package io.betapoint.model.formula.bytecode;

import io.betapoint.api.model.Evaluator;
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
        BlockWorkspace workspace = new BlockWorkspace(scratchRows, capacity);
        return (x, y) -> {
            workspace.inputs = x;
            workspace.run(steps);
            for (int k = 0; k < outputs; k++) {
                System.arraycopy(workspace.scratch[firstOutputRow + k], 0, y.row(k), 0, x.size());
            }
        };
    }
}
