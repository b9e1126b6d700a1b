package io.betapoint.model.formula.bytecode;

import io.betapoint.api.model.Block;
import io.betapoint.model.formula.tree.TreeInterpreter;
import java.util.List;

/** The memory in which one thread evaluates blocks: scratch rows, loop counters and the next kernel's operands. */
final class BlockWorkspace {
    final TreeInterpreter interpreter = new TreeInterpreter();

    final double[][] scratch;
    Block inputs = Block.of(0, 0);

    // These hold the operands of the next kernel, and are reused so that no block allocates.
    private final double[][] rows = new double[KernelPlanner.MAX_KERNEL_TERMS][];
    private final double[] scalars = new double[KernelPlanner.MAX_KERNEL_TERMS];
    private int rowCount;
    private int scalarCount;

    BlockWorkspace(double[][] scratch) {
        this.scratch = scratch;
    }

    void run(List<BlockStep> steps) {
        for (int k = 0; k < steps.size(); k++) {
            steps.get(k).run(this);
        }
    }

    /** Appends operands for the next kernel, skipping those before the index {@code first}. */
    void addOperands(List<PostfixTerm> operands, int first) {
        for (int k = first; k < operands.size(); k++) {
            PostfixTerm operand = operands.get(k);
            if (operand instanceof PostfixTerm.InputRow row) {
                rows[rowCount++] = inputs.row(interpreter.offset(row.input()));
            } else if (operand instanceof PostfixTerm.ScratchRow row) {
                rows[rowCount++] = scratch[row.row()];
            } else if (operand instanceof PostfixTerm.Scalar scalar) {
                scalars[scalarCount++] = interpreter.value(scalar.expr());
            }
        }
    }

    void clearOperands() {
        rowCount = 0;
        scalarCount = 0;
    }

    void run(Kernel kernel, int target) {
        kernel.run(rows, scalars, scratch[target], inputs.size());
    }
}
