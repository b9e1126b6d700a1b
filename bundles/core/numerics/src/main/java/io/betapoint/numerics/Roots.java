package io.betapoint.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Finds a bracketed root by Brent's method, to the full precision of a double. */
public final class Roots {
    private static final BrentSolver SOLVER = new BrentSolver(1e-15, Double.MIN_NORMAL, 0);

    private Roots() {}

    /** A root of f between two points, given in any order, at which its signs differ. */
    public static double between(DoubleUnaryOperator f, double a, double b) {
        return SOLVER.findRoot(f, Math.min(a, b), Math.max(a, b));
    }
}
