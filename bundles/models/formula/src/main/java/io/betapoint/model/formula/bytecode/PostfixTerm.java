package io.betapoint.model.formula.bytecode;

import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.MathFunctions;
import io.betapoint.model.formula.tree.UnaryOperation;

/** One entry of an element-wise expression in postfix order, which becomes a {@link Kernel}. */
sealed interface PostfixTerm {
    /** A row of the block of inputs. */
    record InputRow(Expr.Input input) implements PostfixTerm {}

    /** A row of the {@link BlockWorkspace}'s scratch memory. */
    record ScratchRow(int row) implements PostfixTerm {}

    /** A value that is the same for the whole block. */
    record Scalar(Expr expr) implements PostfixTerm {}

    /** A static method that takes its arguments from the stack. */
    record Invoke(Class<?> owner, String method, int arguments) implements PostfixTerm {
        static final Invoke CHOOSE = new Invoke(MathFunctions.class, "choose", 3);

        static Invoke of(UnaryOperation function) {
            return new Invoke(function.owner, function.methodName(), 1);
        }

        static Invoke of(BinaryOperation operator) {
            return new Invoke(operator.owner, operator.methodName(), 2);
        }
    }
}
