package io.betapoint.model.formula.bytecode;

import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.PiecewiseLinear;
import java.util.List;

/** One action on a whole block. Steps are interpreted, since their overhead is spread over all the block's samples. */
sealed interface BlockStep {
    void run(BlockWorkspace workspace);

    /** Runs a kernel into a scratch row. */
    record Compute(Kernel kernel, List<PostfixTerm> operands, int target) implements BlockStep {
        @Override
        public void run(BlockWorkspace workspace) {
            workspace.clearOperands();
            workspace.addOperands(operands, 0);
            workspace.run(kernel, target);
        }
    }

    /**
     * A loop whose body is one kernel, unrolled to take several terms in each pass over the total. The terms
     * keep their order, so the rounding is that of the plain loop.
     *
     * @param single takes one term, for those left over; its first operand is the running total
     * @param unrolled takes {@code unrollFactor} terms
     */
    record Unrolled(Expr.Loop loop, Compute single, Kernel unrolled, int unrollFactor) implements BlockStep {
        @Override
        public void run(BlockWorkspace workspace) {
            int to = workspace.interpreter.intValue(loop.to());
            int i = workspace.interpreter.intValue(loop.from());
            for (; i <= to - unrollFactor + 1; i += unrollFactor) {
                workspace.clearOperands();
                for (int k = 0; k < unrollFactor; k++) {
                    workspace.interpreter.setCounter(loop.slot(), i + k);
                    workspace.addOperands(single.operands(), k == 0 ? 0 : 1);
                }
                workspace.run(unrolled, single.target());
            }
            for (; i <= to; i++) {
                workspace.interpreter.setCounter(loop.slot(), i);
                single.run(workspace);
            }
        }
    }

    /** A loop that runs its body once for each value of the counter. */
    record Repeat(Expr.Loop loop, List<BlockStep> body) implements BlockStep {
        @Override
        public void run(BlockWorkspace workspace) {
            int to = workspace.interpreter.intValue(loop.to());
            for (int i = workspace.interpreter.intValue(loop.from()); i <= to; i++) {
                workspace.interpreter.setCounter(loop.slot(), i);
                workspace.run(body);
            }
        }
    }

    /** Replaces each value in a scratch row by the table's value there. */
    record Interpolate(PiecewiseLinear table, int row) implements BlockStep {
        @Override
        public void run(BlockWorkspace workspace) {
            double[] values = workspace.scratch[row];
            int count = workspace.inputs.size();
            for (int s = 0; s < count; s++) {
                values[s] = table.value(values[s]);
            }
        }
    }

    /** Replaces each NaN in a scratch row by the same sample's value in another row. */
    record ReplaceNan(int target, int source) implements BlockStep {
        @Override
        public void run(BlockWorkspace workspace) {
            double[] values = workspace.scratch[target];
            double[] substitutes = workspace.scratch[source];
            int count = workspace.inputs.size();
            for (int s = 0; s < count; s++) {
                if (Double.isNaN(values[s])) {
                    values[s] = substitutes[s];
                }
            }
        }
    }

    /**
     * An {@code if} whose condition is the same for the whole block. Only the selected branch runs, since the other may
     * have an index out of range.
     */
    record Branch(Expr condition, List<BlockStep> then, List<BlockStep> otherwise) implements BlockStep {
        @Override
        public void run(BlockWorkspace workspace) {
            workspace.run(workspace.interpreter.value(condition) != 0 ? then : otherwise);
        }
    }
}
