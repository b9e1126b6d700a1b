package io.betapoint.model.formula;

import java.util.Locale;

/** One entry of an element-wise expression in postfix order, which becomes a {@link Kernel}. */
sealed interface Term {
    /** A row of the block of inputs. */
    record InputRow(Expr.Input input) implements Term {}

    /** A row of the {@link Frame}'s scratch memory. */
    record ScratchRow(int row) implements Term {}

    /** A value that is the same for the whole block. */
    record Scalar(Expr expr) implements Term {}

    /** A static method that takes its arguments from the stack. */
    record Invoke(Class<?> owner, String method, int arguments) implements Term {
        static final Invoke CHOOSE = new Invoke(Functions.class, "choose", 3);

        static Invoke of(Unary function) {
            return new Invoke(function.owner, function.label(), 1);
        }

        static Invoke of(Binary operator) {
            return new Invoke(operator.owner, operator.name().toLowerCase(Locale.ROOT), 2);
        }
    }
}
