package io.betapoint.model.formula.tree;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The operations that {@link Math} lacks, as static methods that the JIT compiler inlines into kernels. A truth value
 * is 1 or 0. A comparison with NaN gives NaN, since an undefined sample would otherwise be counted as safe.
 */
public final class MathFunctions {
    private MathFunctions() {}

    public static double add(double a, double b) {
        return a + b;
    }

    public static double subtract(double a, double b) {
        return a - b;
    }

    public static double multiply(double a, double b) {
        return a * b;
    }

    public static double divide(double a, double b) {
        return a / b;
    }

    public static double negate(double a) {
        return -a;
    }

    public static double square(double a) {
        return a * a;
    }

    public static double cube(double a) {
        return a * a * a;
    }

    public static double fourth(double a) {
        return square(a * a);
    }

    public static double nonnegative(double a) {
        return a >= 0 ? a : Double.NaN;
    }

    /** Unlike {@link Math#pow}, gives NaN for a NaN raised to the power 0. */
    public static double pow(double a, double b) {
        return Double.isNaN(a) ? a : Math.pow(a, b);
    }

    /** Unlike {@link Math#hypot}, gives NaN when one argument is NaN and the other is infinite. */
    public static double hypot(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : Math.hypot(a, b);
    }

    /** The remainder has the sign of the divisor, as in a spreadsheet. */
    public static double mod(double a, double b) {
        return a - b * Math.floor(a / b);
    }

    public static double log2(double a) {
        return Math.log(a) / Math.log(2);
    }

    /** Computes ln(a + sqrt(a^2 + 1)) in a form that neither cancels near 0 nor overflows in a^2. */
    public static double asinh(double a) {
        double size = Math.abs(a);
        return Math.copySign(Math.log1p(size + size * (size / (1 + Math.hypot(a, 1)))), a);
    }

    public static double acosh(double a) {
        return Math.log(a + Math.sqrt(a - 1) * Math.sqrt(a + 1));
    }

    public static double atanh(double a) {
        return (Math.log1p(a) - Math.log1p(-a)) / 2;
    }

    public static double erf(double a) {
        return Erf.value(a);
    }

    public static double erfc(double a) {
        return Erfc.value(a);
    }

    public static double sign(double a) {
        return Math.signum(a);
    }

    /** Halves go away from zero, as in a spreadsheet. */
    public static double round(double a) {
        return Math.copySign(Math.floor(Math.abs(a) + 0.5), a);
    }

    public static double less(double a, double b) {
        return truth(a < b, a, b);
    }

    public static double lessOrEqual(double a, double b) {
        return truth(a <= b, a, b);
    }

    public static double greater(double a, double b) {
        return truth(a > b, a, b);
    }

    public static double greaterOrEqual(double a, double b) {
        return truth(a >= b, a, b);
    }

    public static double equal(double a, double b) {
        return truth(a == b, a, b);
    }

    public static double notEqual(double a, double b) {
        return truth(a != b, a, b);
    }

    public static double not(double a) {
        return truth(a == 0, a, a);
    }

    /** A false left side gives 0 even if the right is NaN, so {@code x > 0 and log(x) < 1} is defined everywhere. */
    public static double and(double a, double b) {
        return a == 0 ? 0 : truth(b != 0, a, b);
    }

    public static double or(double a, double b) {
        return choose(a, 1, truth(b != 0, b, b));
    }

    public static double choose(double condition, double then, double otherwise) {
        if (Double.isNaN(condition)) {
            return condition;
        }
        return condition != 0 ? then : otherwise;
    }

    private static double truth(boolean holds, double a, double b) {
        if (Double.isNaN(a) || Double.isNaN(b)) {
            return Double.NaN;
        }
        return holds ? 1 : 0;
    }
}
