package io.betapoint.model.formula.branch;

import io.betapoint.api.Spec;
import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.List;

/**
 * A formula in which only the paths to its choices are spelled out, with parts inlined and loops unrolled along them.
 * Terms share their operands, so maps must compare them by identity.
 */
sealed interface Term {
    /** The number of choices that no other choice encloses. */
    int choices();

    /** An expression that is not split further. It has no counter of an enclosing loop. */
    record Opaque(Expr expr, Spec source) implements Term {
        @Override
        public int choices() {
            return 0;
        }
    }

    /** A number. */
    record Constant(double value) implements Term {
        @Override
        public int choices() {
            return 0;
        }
    }

    /** A function of one term. */
    record Unary(UnaryOperation function, Term operand, int choices) implements Term {}

    /** An operator, or a function of two terms. */
    record Binary(BinaryOperation operator, Term left, Term right, int choices) implements Term {}

    /** A term that takes the value of one of several others. */
    sealed interface Choice extends Term {
        /** The choice as it was written. */
        Opaque whole();

        @Override
        default int choices() {
            return 1;
        }
    }

    /** A minimum or a maximum, with a label for each operand. {@code abs(x)} is the maximum of x and -x. */
    record Extremum(boolean maximum, List<Term> operands, List<String> labels, Opaque whole) implements Choice {}

    /**
     * An {@code if}.
     *
     * @param key the condition's exact text, by which a repeated condition is recognized
     */
    record Selection(String key, Branch then, Branch otherwise, Opaque whole) implements Choice {}

    /** One side of an {@code if}, with the condition under which it is taken. */
    record Branch(Condition condition, String label, Term value) {}

    /** A condition, with its negations moved into the comparisons. */
    sealed interface Condition {}

    /** Holds where the margin is at or below zero. */
    record Inequality(Term margin, String label) implements Condition {}

    /** Holds where all of its members do, or else where any does. */
    record Junction(boolean all, List<Condition> members) implements Condition {}

    static Term unary(UnaryOperation function, Term operand) {
        return operand instanceof Constant constant
                ? new Constant(function.apply(constant.value()))
                : new Unary(function, operand, operand.choices());
    }

    static Term binary(BinaryOperation operator, Term left, Term right) {
        if (left instanceof Constant a && right instanceof Constant b) {
            return new Constant(operator.apply(a.value(), b.value()));
        }
        if (operator == BinaryOperation.MULTIPLY && (isZero(left) || isZero(right))) {
            return new Constant(0);
        }
        return new Binary(operator, left, right, left.choices() + right.choices());
    }

    private static boolean isZero(Term term) {
        return term instanceof Constant constant && constant.value() == 0;
    }

    /** The leftmost of a term's outermost choices. */
    static Choice firstChoice(Term term) {
        if (term instanceof Binary binary) {
            return firstChoice(binary.left().choices() > 0 ? binary.left() : binary.right());
        }
        return term instanceof Unary unary ? firstChoice(unary.operand()) : (Choice) term;
    }

    /** The term with a replacement in the place of its {@link #firstChoice}. */
    static Term replaceFirstChoice(Term term, Term replacement) {
        if (term instanceof Binary binary) {
            return binary.left().choices() > 0
                    ? binary(binary.operator(), replaceFirstChoice(binary.left(), replacement), binary.right())
                    : binary(binary.operator(), binary.left(), replaceFirstChoice(binary.right(), replacement));
        }
        return term instanceof Unary unary
                ? unary(unary.function(), replaceFirstChoice(unary.operand(), replacement))
                : replacement;
    }
}
