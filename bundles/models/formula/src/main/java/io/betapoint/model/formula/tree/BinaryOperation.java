package io.betapoint.model.formula.tree;

import java.util.Locale;

/**
 * The operators and the functions of two arguments, with their partial derivatives. The order of the constants matters:
 * arithmetic operators come first, then logical ones, then functions.
 */
public enum BinaryOperation {
    ADD("+", MathFunctions.class),
    SUBTRACT("-", MathFunctions.class),
    MULTIPLY("*", MathFunctions.class),
    DIVIDE("/", MathFunctions.class),
    LESS("<", MathFunctions.class),
    LESS_OR_EQUAL("<=", MathFunctions.class),
    GREATER(">", MathFunctions.class),
    GREATER_OR_EQUAL(">=", MathFunctions.class),
    EQUAL("==", MathFunctions.class),
    NOT_EQUAL("!=", MathFunctions.class),
    AND("and", MathFunctions.class),
    OR("or", MathFunctions.class),
    POW("pow", MathFunctions.class),
    MIN("min", Math.class),
    MAX("max", Math.class),
    ATAN2("atan2", Math.class),
    HYPOT("hypot", MathFunctions.class),
    MOD("mod", MathFunctions.class);

    public final String symbol;

    /** The class whose static method {@link #methodName} a kernel calls. */
    public final Class<?> owner;

    BinaryOperation(String symbol, Class<?> owner) {
        this.symbol = symbol;
        this.owner = owner;
    }

    /** Whether it is written as a call, such as {@code min(a, b)}, and not as an operator. */
    public boolean isCalledByName() {
        return compareTo(POW) >= 0;
    }

    public String methodName() {
        return switch (this) {
            case LESS_OR_EQUAL -> "lessOrEqual";
            case GREATER_OR_EQUAL -> "greaterOrEqual";
            case NOT_EQUAL -> "notEqual";
            default -> name().toLowerCase(Locale.ROOT);
        };
    }

    /** Whether its value is a truth value, 1 or 0. */
    public boolean isLogical() {
        return compareTo(LESS) >= 0 && !isCalledByName();
    }

    public boolean isExtremum() {
        return this == MIN || this == MAX;
    }

    public double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case LESS -> MathFunctions.less(a, b);
            case LESS_OR_EQUAL -> MathFunctions.lessOrEqual(a, b);
            case GREATER -> MathFunctions.greater(a, b);
            case GREATER_OR_EQUAL -> MathFunctions.greaterOrEqual(a, b);
            case EQUAL -> MathFunctions.equal(a, b);
            case NOT_EQUAL -> MathFunctions.notEqual(a, b);
            case AND -> MathFunctions.and(a, b);
            case OR -> MathFunctions.or(a, b);
            case POW -> MathFunctions.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case HYPOT -> MathFunctions.hypot(a, b);
            case MOD -> MathFunctions.mod(a, b);
        };
    }

    /** At a tie, min and max assign the whole derivative to the first argument. */
    public double derivativeByFirst(double a, double b) {
        return switch (this) {
            case ADD, SUBTRACT, MOD -> 1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR -> 0;
            case POW -> b == 0 ? 0 : b * Math.pow(a, b - 1);
            case MIN -> a <= b ? 1 : 0;
            case MAX -> a >= b ? 1 : 0;
            case ATAN2 -> b / (a * a + b * b);
            case HYPOT -> a / Math.hypot(a, b);
        };
    }

    public double derivativeBySecond(double a, double b) {
        return switch (this) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -a / b / b;
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR -> 0;
            case POW -> a == 0 ? 0 : Math.pow(a, b) * Math.log(a);
            case MIN, MAX -> 1 - derivativeByFirst(a, b);
            case ATAN2 -> -a / (a * a + b * b);
            case HYPOT -> b / Math.hypot(a, b);
            case MOD -> -Math.floor(a / b);
        };
    }
}
