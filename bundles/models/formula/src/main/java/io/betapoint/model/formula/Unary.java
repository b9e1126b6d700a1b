package io.betapoint.model.formula;

import java.util.Locale;

/** The functions of one argument. Kernels call the static method of the same name, in {@link #owner}. */
enum Unary {
    NEGATE(Functions.class),
    NOT(Functions.class),
    SQUARE(Functions.class),
    CUBE(Functions.class),
    FOURTH(Functions.class),
    ABS(Math.class),
    SQRT(Math.class),
    CBRT(Math.class),
    EXP(Math.class),
    EXPM1(Math.class),
    LOG(Math.class),
    LOG10(Math.class),
    LOG2(Functions.class),
    LOG1P(Math.class),
    SIN(Math.class),
    COS(Math.class),
    TAN(Math.class),
    ASIN(Math.class),
    ACOS(Math.class),
    ATAN(Math.class),
    SINH(Math.class),
    COSH(Math.class),
    TANH(Math.class),
    ASINH(Functions.class),
    ACOSH(Functions.class),
    ATANH(Functions.class),
    ERF(Functions.class),
    ERFC(Functions.class),
    SIGN(Functions.class),
    FLOOR(Math.class),
    CEIL(Math.class),
    ROUND(Functions.class);

    final Class<?> owner;

    Unary(Class<?> owner) {
        this.owner = owner;
    }

    /** Whether a formula calls it by name. The others stand for operators. */
    boolean isNamed() {
        return compareTo(ABS) >= 0;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    double apply(double a) {
        return switch (this) {
            case NEGATE -> -a;
            case NOT -> Functions.not(a);
            case SQUARE -> Functions.square(a);
            case CUBE -> Functions.cube(a);
            case FOURTH -> Functions.fourth(a);
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case EXP -> Math.exp(a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case LOG2 -> Functions.log2(a);
            case LOG1P -> Math.log1p(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Functions.asinh(a);
            case ACOSH -> Functions.acosh(a);
            case ATANH -> Functions.atanh(a);
            case ERF -> Functions.erf(a);
            case ERFC -> Functions.erfc(a);
            case SIGN -> Functions.sign(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case ROUND -> Functions.round(a);
        };
    }

    double derivative(double a) {
        return switch (this) {
            case NEGATE -> -1;
            case NOT, SIGN, FLOOR, CEIL, ROUND -> 0;
            case SQUARE -> 2 * a;
            case CUBE -> 3 * a * a;
            case FOURTH -> 4 * a * a * a;
            // One-sided at the kink: a zero there would hide the variable from a search that starts on it.
            case ABS -> a < 0 ? -1 : 1;
            case SQRT -> 0.5 / Math.sqrt(a);
            case CBRT -> 1 / (3 * Functions.square(Math.cbrt(a)));
            case EXP, EXPM1 -> Math.exp(a);
            case LOG -> 1 / a;
            case LOG10 -> 1 / (a * Math.log(10));
            case LOG2 -> 1 / (a * Math.log(2));
            case LOG1P -> 1 / (1 + a);
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 / Functions.square(Math.cos(a));
            case ASIN -> 1 / Math.sqrt(1 - a * a);
            case ACOS -> -1 / Math.sqrt(1 - a * a);
            case ATAN -> 1 / (1 + a * a);
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> 1 / Functions.square(Math.cosh(a));
            case ASINH -> 1 / Math.hypot(a, 1);
            case ACOSH -> 1 / Math.sqrt(a * a - 1);
            case ATANH -> 1 / (1 - a * a);
            case ERF -> 2 * Math.exp(-a * a) / Math.sqrt(Math.PI);
            case ERFC -> -2 * Math.exp(-a * a) / Math.sqrt(Math.PI);
        };
    }
}
