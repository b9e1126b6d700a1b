package io.betapoint.model.formula;

import java.util.List;

/** One action on a whole block. Its own cost is shared by the block's samples, so it need not be compiled. */
sealed interface Step {
    void run(Frame frame);

    /** Runs a kernel into a scratch row. */
    record Compute(Kernel kernel, List<Term> operands, int target) implements Step {
        @Override
        public void run(Frame frame) {
            int rows = 0;
            int scalars = 0;
            for (int k = 0; k < operands.size(); k++) {
                Term operand = operands.get(k);
                if (operand instanceof Term.InputRow row) {
                    frame.rows[rows++] = frame.inputs.row(frame.interpreter.offset(row.input()));
                } else if (operand instanceof Term.ScratchRow row) {
                    frame.rows[rows++] = frame.scratch[row.row()];
                } else if (operand instanceof Term.Scalar scalar) {
                    frame.scalars[scalars++] = frame.interpreter.value(scalar.expr());
                }
            }
            kernel.run(frame.rows, frame.scalars, frame.scratch[target], frame.inputs.size());
        }
    }

    record Repeat(Expr.Loop loop, List<Step> body) implements Step {
        @Override
        public void run(Frame frame) {
            int to = frame.interpreter.whole(loop.to());
            for (int i = frame.interpreter.whole(loop.from()); i <= to; i++) {
                frame.interpreter.count(loop.slot(), i);
                frame.run(body);
            }
        }
    }

    /** An {@code if} whose condition holds for the whole block. The idle branch may have an index out of range. */
    record Branch(Expr condition, List<Step> then, List<Step> otherwise) implements Step {
        @Override
        public void run(Frame frame) {
            frame.run(frame.interpreter.value(condition) != 0 ? then : otherwise);
        }
    }
}
