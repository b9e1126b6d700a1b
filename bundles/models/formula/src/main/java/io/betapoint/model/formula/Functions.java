package io.betapoint.model.formula;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * What kernels call beside {@link Math}; the JIT compiler inlines it. A truth value is 1 or 0. A NaN stays NaN through
 * every comparison, since it would otherwise pass for a safe sample.
 */
final class Functions {
    private Functions() {}

    static double add(double a, double b) {
        return a + b;
    }

    static double subtract(double a, double b) {
        return a - b;
    }

    static double multiply(double a, double b) {
        return a * b;
    }

    static double divide(double a, double b) {
        return a / b;
    }

    static double negate(double a) {
        return -a;
    }

    static double square(double a) {
        return a * a;
    }

    static double cube(double a) {
        return a * a * a;
    }

    static double fourth(double a) {
        return square(a * a);
    }

    static double pow(double a, double b) {
        return Double.isNaN(a) ? a : Math.pow(a, b);
    }

    static double hypot(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : Math.hypot(a, b);
    }

    static double mod(double a, double b) {
        return a - b * Math.floor(a / b);
    }

    static double log2(double a) {
        return Math.log(a) / Math.log(2);
    }

    static double asinh(double a) {
        double size = Math.abs(a);
        return Math.copySign(Math.log1p(size + size * (size / (1 + Math.hypot(a, 1)))), a);
    }

    static double acosh(double a) {
        return Math.log(a + Math.sqrt(a - 1) * Math.sqrt(a + 1));
    }

    static double atanh(double a) {
        return (Math.log1p(a) - Math.log1p(-a)) / 2;
    }

    static double erf(double a) {
        return Erf.value(a);
    }

    static double erfc(double a) {
        return Erfc.value(a);
    }

    static double sign(double a) {
        return Math.signum(a);
    }

    /** Halves go away from zero, as in a spreadsheet. */
    static double round(double a) {
        return Math.copySign(Math.floor(Math.abs(a) + 0.5), a);
    }

    static double less(double a, double b) {
        return truth(a < b, a, b);
    }

    static double notabove(double a, double b) {
        return truth(a <= b, a, b);
    }

    static double greater(double a, double b) {
        return truth(a > b, a, b);
    }

    static double notbelow(double a, double b) {
        return truth(a >= b, a, b);
    }

    static double equal(double a, double b) {
        return truth(a == b, a, b);
    }

    static double unequal(double a, double b) {
        return truth(a != b, a, b);
    }

    static double not(double a) {
        return truth(a == 0, a, a);
    }

    /** A false left side settles it, so {@code x > 0 and log(x) < 1} has a value everywhere. */
    static double and(double a, double b) {
        return a == 0 ? 0 : truth(b != 0, a, b);
    }

    static double or(double a, double b) {
        return choose(a, 1, truth(b != 0, b, b));
    }

    static double choose(double condition, double then, double otherwise) {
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
