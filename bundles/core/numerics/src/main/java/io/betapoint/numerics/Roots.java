package io.betapoint.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Finds a bracketed root by Brent's method, to the full precision of a double. */
public final class Roots {
    private static final double RELATIVE_TOLERANCE = 1e-15;
    private static final BrentSolver SOLVER = new BrentSolver(RELATIVE_TOLERANCE, Double.MIN_NORMAL, 0);

    private Roots() {}

    /** A root of f between two points, given in any order, at which its signs differ. */
    public static double between(DoubleUnaryOperator f, double a, double b) {
        return SOLVER.findRoot(f, Math.min(a, b), Math.max(a, b));
    }

    /** The same, to within a distance of the root. */
    public static double between(DoubleUnaryOperator f, double a, double b, double tolerance) {
        // Brent's method stops once the bracket is at most twice its own tolerance wide.
        return new BrentSolver(RELATIVE_TOLERANCE, tolerance / 2, 0).findRoot(f, Math.min(a, b), Math.max(a, b));
    }
}
