package io.betapoint.probability.marginal;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One polynomial for a smooth map within three standard deviations, where all but 0.27% of the samples lie. It has many
 * more terms than that of a cell, but needs no look-up, so the JIT compiler vectorizes it.
 */
final class CentralPolynomial {
    /** A wider reach takes more terms than its fewer outliers repay. A Gumbel variable needs 22 terms for this one. */
    private static final double REACH = 3;

    /** The exponent's top bit is set in the numbers of size 2 or more. This shift moves that limit to the reach. */
    private static final long SHIFT = Double.doubleToRawLongBits(REACH) - Double.doubleToRawLongBits(2);

    private static final long TOP_EXPONENT_BIT = 1L << 62;

    /** The terms that one pass over the samples adds. The JIT compiler vectorizes only short loops. */
    private static final int TERMS_PER_PASS = 7;

    /** With more passes than these, the cells are as fast. */
    private static final int MAX_PASSES = 4;

    /** The error is checked at this many points, which puts four or more between each two nodes. */
    private static final int CHECK_POINTS = 128;

    /** In u. It is half of the promised error, which leaves room for what lies between the checked points. */
    private static final double FIT_TOLERANCE = 5e-10;

    private static final double[] CHECKED = ChebyshevInterpolation.nodes(CHECK_POINTS, REACH);

    private static final ThreadLocal<double[]> VALUES = ThreadLocal.withInitial(() -> new double[0]);

    /** From the constant term up. */
    private final double[] c;

    private CentralPolynomial(double[] coefficients) {
        c = coefficients;
    }

    /** The shortest polynomial that agrees with the map, if there is one. */
    static Optional<CentralPolynomial> of(DoubleUnaryOperator exact) {
        double[] values = Arrays.stream(CHECKED).map(exact).toArray();
        return IntStream.rangeClosed(1, MAX_PASSES)
                .mapToObj(passes -> through(exact, TERMS_PER_PASS * passes + 1))
                .filter(polynomial -> polynomial.agreesWith(values))
                .findFirst();
    }

    private static CentralPolynomial through(DoubleUnaryOperator exact, int terms) {
        double[] nodes = ChebyshevInterpolation.nodes(terms, REACH);
        double[] values = Arrays.stream(nodes).map(exact).toArray();
        double[] first = ChebyshevInterpolation.coefficients(nodes, values);
        // Interpolating the residuals once more restores the digits that so many divided differences lose.
        double[] residuals = Vectors.plus(values, -1, new CentralPolynomial(first).at(nodes));
        return new CentralPolynomial(Vectors.plus(first, 1, ChebyshevInterpolation.coefficients(nodes, residuals)));
    }

    private boolean agreesWith(double[] values) {
        double[] fitted = at(CHECKED);
        for (int k = 0; k < CHECK_POINTS; k++) {
            int beside = k == 0 ? 1 : k - 1;
            double allowed = FIT_TOLERANCE * (values[k] - values[beside]) / (CHECKED[k] - CHECKED[beside]);
            // Next to a bound, x may have too few digits to resolve the tolerance.
            boolean resolved = allowed > 4 * Math.ulp(values[k]) && Double.isFinite(allowed);
            if (!(resolved && Math.abs(fitted[k] - values[k]) <= allowed)) {
                return false;
            }
        }
        return true;
    }

    /** Maps the first {@code count} entries of u into x, which may be the same array. */
    void map(double[] u, double[] x, int count, DoubleUnaryOperator beyondReach) {
        double[] values = VALUES.get();
        if (values.length < count) {
            values = new double[count];
            VALUES.set(values);
        }
        evaluate(u, values, count);
        for (int s = nextBeyondReach(u, 0, count); s < count; s = nextBeyondReach(u, s + 1, count)) {
            values[s] = beyondReach.applyAsDouble(u[s]);
        }
        System.arraycopy(values, 0, x, 0, count);
    }

    private static int nextBeyondReach(double[] u, int from, int count) {
        int s = from;
        // One branch for four entries takes half the time of one for each.
        while (s < count - 3
                && ((shifted(u[s]) | shifted(u[s + 1]) | shifted(u[s + 2]) | shifted(u[s + 3])) & TOP_EXPONENT_BIT)
                        == 0) {
            s += 4;
        }
        while (s < count && Math.abs(u[s]) < REACH) {
            s++;
        }
        return s;
    }

    private static long shifted(double u) {
        return Double.doubleToRawLongBits(u) - SHIFT;
    }

    private double[] at(double[] u) {
        double[] values = new double[u.length];
        evaluate(u, values, u.length);
        return values;
    }

    private void evaluate(double[] u, double[] values, int count) {
        Arrays.fill(values, 0, count, c[c.length - 1]);
        for (int lowest = c.length - 1 - TERMS_PER_PASS; lowest >= 0; lowest -= TERMS_PER_PASS) {
            pass(u, values, lowest, count);
        }
    }

    private void pass(double[] u, double[] values, int lowest, int count) {
        double c0 = c[lowest];
        double c1 = c[lowest + 1];
        double c2 = c[lowest + 2];
        double c3 = c[lowest + 3];
        double c4 = c[lowest + 4];
        double c5 = c[lowest + 5];
        double c6 = c[lowest + 6];
        for (int s = 0; s < count; s++) {
            double t = u[s];
            double q = t * t;
            // JDK 17 vectorizes Estrin's scheme here, but not Horner's, which takes eight times as long.
            values[s] = c0 + c1 * t + q * (c2 + c3 * t) + q * q * (c4 + c5 * t + q * (c6 + t * values[s]));
        }
    }
}
