package io.betapoint.model.formula;

/** The operators and the functions of two arguments. Kernels call the static method of the same name. */
enum Binary {
    ADD("+", Functions.class),
    SUBTRACT("-", Functions.class),
    MULTIPLY("*", Functions.class),
    DIVIDE("/", Functions.class),
    LESS("<", Functions.class),
    NOTABOVE("<=", Functions.class),
    GREATER(">", Functions.class),
    NOTBELOW(">=", Functions.class),
    EQUAL("==", Functions.class),
    UNEQUAL("!=", Functions.class),
    AND("and", Functions.class),
    OR("or", Functions.class),
    POW("pow", Functions.class),
    MIN("min", Math.class),
    MAX("max", Math.class),
    ATAN2("atan2", Math.class),
    HYPOT("hypot", Functions.class),
    MOD("mod", Functions.class);

    final String symbol;
    final Class<?> owner;

    Binary(String symbol, Class<?> owner) {
        this.symbol = symbol;
        this.owner = owner;
    }

    /** Whether a formula calls it by name. */
    boolean isNamed() {
        return compareTo(POW) >= 0;
    }

    boolean isLogical() {
        return compareTo(LESS) >= 0 && !isNamed();
    }

    double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case LESS -> Functions.less(a, b);
            case NOTABOVE -> Functions.notabove(a, b);
            case GREATER -> Functions.greater(a, b);
            case NOTBELOW -> Functions.notbelow(a, b);
            case EQUAL -> Functions.equal(a, b);
            case UNEQUAL -> Functions.unequal(a, b);
            case AND -> Functions.and(a, b);
            case OR -> Functions.or(a, b);
            case POW -> Functions.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case HYPOT -> Functions.hypot(a, b);
            case MOD -> Functions.mod(a, b);
        };
    }

    /** The derivative by the first argument. A tie in min or max goes to that one. */
    double byFirst(double a, double b) {
        return switch (this) {
            case ADD, SUBTRACT, MOD -> 1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case LESS, NOTABOVE, GREATER, NOTBELOW, EQUAL, UNEQUAL, AND, OR -> 0;
            case POW -> b == 0 ? 0 : b * Math.pow(a, b - 1);
            case MIN -> a <= b ? 1 : 0;
            case MAX -> a >= b ? 1 : 0;
            case ATAN2 -> b / (a * a + b * b);
            case HYPOT -> a / Math.hypot(a, b);
        };
    }

    double bySecond(double a, double b) {
        return switch (this) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -a / b / b;
            case LESS, NOTABOVE, GREATER, NOTBELOW, EQUAL, UNEQUAL, AND, OR -> 0;
            case POW -> a == 0 ? 0 : Math.pow(a, b) * Math.log(a);
            case MIN, MAX -> 1 - byFirst(a, b);
            case ATAN2 -> -a / (a * a + b * b);
            case HYPOT -> b / Math.hypot(a, b);
            case MOD -> -Math.floor(a / b);
        };
    }
}
