package io.betapoint.model.formula.branch;

import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * The proof that a term rises or falls with its first choice, wherever some other terms are not negative. For example,
 * {@code R - S*max(a, b)} falls with the maximum on the premise that S is not negative.
 *
 * @param term the same term, but NaN where the choice leaves the range in which the proof holds
 * @param premises the terms that must not be negative
 */
record Monotonicity(Term term, boolean rising, List<Term> premises) {
    /**
     * Follows the path from a term to its first choice.
     *
     * @param usualSign 1 or -1 for a term that may be assumed to have that sign, and otherwise 0
     */
    static Optional<Monotonicity> of(Term term, ToIntFunction<Term> usualSign) {
        if (term instanceof Term.Unary unary) {
            return of(unary.operand(), usualSign)
                    .flatMap(inner -> inner.through(unary.function(), usualSign))
                    .map(inner -> inner.in(Term.unary(unary.function(), inner.term)));
        }
        if (term instanceof Term.Binary binary) {
            BinaryOperation operator = binary.operator();
            return binary.left().choices() > 0
                    ? of(binary.left(), usualSign)
                            .flatMap(inner -> inner.asLeft(operator, binary.right(), usualSign))
                            .map(inner -> inner.in(Term.binary(operator, inner.term, binary.right())))
                    : of(binary.right(), usualSign)
                            .flatMap(inner -> inner.asRight(operator, binary.left(), usualSign))
                            .map(inner -> inner.in(Term.binary(operator, binary.left(), inner.term)));
        }
        return Optional.of(new Monotonicity(term, true, List.of()));
    }

    /**
     * A function need only be monotonic on the interval where it has a value, since a NaN mode takes the value of g.
     */
    private Optional<Monotonicity> through(UnaryOperation function, ToIntFunction<Term> usualSign) {
        return switch (function) {
            case NEGATE, ACOS, ERFC -> Optional.of(reversed());
            case SQUARE, FOURTH, COSH -> onOneSide(usualSign.applyAsInt(term));
            case NOT, ABS, SIN, COS, TAN -> Optional.empty();
            case CUBE,
                    NONNEGATIVE,
                    SQRT,
                    CBRT,
                    EXP,
                    EXPM1,
                    LOG,
                    LOG10,
                    LOG2,
                    LOG1P,
                    ASIN,
                    ATAN,
                    SINH,
                    TANH,
                    ASINH,
                    ACOSH,
                    ATANH,
                    ERF,
                    NORMAL_CDF,
                    NORMAL_QUANTILE,
                    SIGN,
                    FLOOR,
                    CEIL,
                    ROUND -> Optional.of(this);
        };
    }

    private Optional<Monotonicity> asLeft(BinaryOperation operator, Term right, ToIntFunction<Term> usualSign) {
        return switch (operator) {
            case ADD, SUBTRACT -> Optional.of(this);
            case MULTIPLY, DIVIDE -> scaledBy(right, usualSign.applyAsInt(right));
            case HYPOT -> onOneSide(usualSign.applyAsInt(term));
            case POW ->
                onOneSide(Math.max(0, usualSign.applyAsInt(term)))
                        .flatMap(base -> base.scaledBy(right, usualSign.applyAsInt(right)));
            default -> Optional.empty();
        };
    }

    private Optional<Monotonicity> asRight(BinaryOperation operator, Term left, ToIntFunction<Term> usualSign) {
        return switch (operator) {
            case ADD -> Optional.of(this);
            case SUBTRACT -> Optional.of(reversed());
            case MULTIPLY -> scaledBy(left, usualSign.applyAsInt(left));
            case HYPOT -> onOneSide(usualSign.applyAsInt(term));
            case DIVIDE -> {
                // The reciprocal falls on either side of zero.
                int side = usualSign.applyAsInt(term);
                yield onOneSide(side)
                        .map(divisor -> side > 0 ? divisor.reversed() : divisor)
                        .flatMap(reciprocal -> reciprocal.scaledBy(left, usualSign.applyAsInt(left)));
            }
            case POW -> {
                Term logarithm = Term.unary(UnaryOperation.LOG, left);
                yield scaledBy(logarithm, usualSign.applyAsInt(logarithm));
            }
            default -> Optional.empty();
        };
    }

    private Optional<Monotonicity> scaledBy(Term factor, int sign) {
        if (sign == 0) {
            return Optional.empty();
        }
        Monotonicity proof = factor instanceof Term.Constant ? this : assuming(signed(factor, sign));
        return Optional.of(sign > 0 ? proof : proof.reversed());
    }

    /** Restricts the term to one side of zero, and gives the direction of its magnitude there. */
    private Optional<Monotonicity> onOneSide(int sign) {
        if (sign == 0) {
            return Optional.empty();
        }
        Term magnitude = signed(term, sign);
        Monotonicity proof = assuming(magnitude).in(signed(Term.unary(UnaryOperation.NONNEGATIVE, magnitude), sign));
        return Optional.of(sign > 0 ? proof : proof.reversed());
    }

    private static Term signed(Term term, int sign) {
        return sign > 0 ? term : Term.unary(UnaryOperation.NEGATE, term);
    }

    private Monotonicity assuming(Term premise) {
        List<Term> all = new ArrayList<>(premises);
        all.add(premise);
        return new Monotonicity(term, rising, all);
    }

    private Monotonicity reversed() {
        return new Monotonicity(term, !rising, premises);
    }

    private Monotonicity in(Term outer) {
        return new Monotonicity(outer, rising, premises);
    }
}
