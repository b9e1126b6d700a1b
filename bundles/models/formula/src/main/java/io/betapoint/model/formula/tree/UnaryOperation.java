package io.betapoint.model.formula.tree;

import io.betapoint.numerics.StandardNormal;
import java.util.Locale;

/** The functions of one argument, with their derivatives. Those before {@link #ABS} stand for operators. */
public enum UnaryOperation {
    NEGATE(MathFunctions.class),
    NOT(MathFunctions.class),
    SQUARE(MathFunctions.class),
    CUBE(MathFunctions.class),
    FOURTH(MathFunctions.class),
    /** The identity on numbers that are not negative, and NaN on others. Only the splitting of branches uses it. */
    NONNEGATIVE(MathFunctions.class),
    ABS(Math.class),
    SQRT(Math.class),
    CBRT(Math.class),
    EXP(Math.class),
    EXPM1(Math.class),
    LOG(Math.class),
    LOG10(Math.class),
    LOG2(MathFunctions.class),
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
    ASINH(MathFunctions.class),
    ACOSH(MathFunctions.class),
    ATANH(MathFunctions.class),
    ERF(MathFunctions.class),
    ERFC(MathFunctions.class),
    NORMAL_CDF(StandardNormal.class),
    NORMAL_QUANTILE(StandardNormal.class),
    SIGN(MathFunctions.class),
    FLOOR(Math.class),
    CEIL(Math.class),
    ROUND(MathFunctions.class);

    /** The class whose static method {@link #methodName} a kernel calls. */
    public final Class<?> owner;

    UnaryOperation(Class<?> owner) {
        this.owner = owner;
    }

    /** Whether it is written as a call, such as {@code sqrt(a)}, and not as an operator. */
    public boolean isCalledByName() {
        return compareTo(ABS) >= 0;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String methodName() {
        return label().replace("normal_", "");
    }

    public double apply(double a) {
        return switch (this) {
            case NEGATE -> -a;
            case NOT -> MathFunctions.not(a);
            case SQUARE -> MathFunctions.square(a);
            case CUBE -> MathFunctions.cube(a);
            case FOURTH -> MathFunctions.fourth(a);
            case NONNEGATIVE -> MathFunctions.nonnegative(a);
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case EXP -> Math.exp(a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case LOG2 -> MathFunctions.log2(a);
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
            case ASINH -> MathFunctions.asinh(a);
            case ACOSH -> MathFunctions.acosh(a);
            case ATANH -> MathFunctions.atanh(a);
            case ERF -> MathFunctions.erf(a);
            case ERFC -> MathFunctions.erfc(a);
            case NORMAL_CDF -> StandardNormal.cdf(a);
            case NORMAL_QUANTILE -> StandardNormal.quantile(a);
            case SIGN -> MathFunctions.sign(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case ROUND -> MathFunctions.round(a);
        };
    }

    public double derivative(double a) {
        return switch (this) {
            case NEGATE -> -1;
            case NONNEGATIVE -> 1;
            case NOT, SIGN, FLOOR, CEIL, ROUND -> 0;
            case SQUARE -> 2 * a;
            case CUBE -> 3 * a * a;
            case FOURTH -> 4 * a * a * a;
            // The derivative of abs at 0 is taken as 1. A zero would hide the variable from a design point search that
            // starts there.
            case ABS -> a < 0 ? -1 : 1;
            case SQRT -> 0.5 / Math.sqrt(a);
            case CBRT -> 1 / (3 * MathFunctions.square(Math.cbrt(a)));
            case EXP, EXPM1 -> Math.exp(a);
            case LOG -> 1 / a;
            case LOG10 -> 1 / (a * Math.log(10));
            case LOG2 -> 1 / (a * Math.log(2));
            case LOG1P -> 1 / (1 + a);
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 / MathFunctions.square(Math.cos(a));
            case ASIN -> 1 / Math.sqrt(1 - a * a);
            case ACOS -> -1 / Math.sqrt(1 - a * a);
            case ATAN -> 1 / (1 + a * a);
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> 1 / MathFunctions.square(Math.cosh(a));
            case ASINH -> 1 / Math.hypot(a, 1);
            case ACOSH -> 1 / Math.sqrt(a * a - 1);
            case ATANH -> 1 / (1 - a * a);
            case NORMAL_CDF -> StandardNormal.density(a);
            case NORMAL_QUANTILE -> 1 / StandardNormal.density(StandardNormal.quantile(a));
            case ERF -> 2 * Math.exp(-a * a) / Math.sqrt(Math.PI);
            case ERFC -> -2 * Math.exp(-a * a) / Math.sqrt(Math.PI);
        };
    }
}
