package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.instant.PointEvaluator;
import io.betapoint.numerics.Vectors;
import java.util.function.DoubleUnaryOperator;

/** Finds where a line meets the surface g = 0, by secant steps, in few calls from a good guess. */
final class SurfaceDistance {
    /** No failure probability that is of interest lies further from a point of the surface than this. */
    private static final double MAX_DISTANCE = 18;

    /** This is half the tolerance of the finest profile in time. */
    private static final double TOLERANCE = 2e-3;

    /** A first secant this long has a usable slope even if the model prints few digits. */
    private static final double FIRST_STEP = 0.2;

    /** Steps of this length cross the whole line in a few calls. */
    private static final double MAX_STEP = 5;

    /** Bisection alone reaches the tolerance in 14 calls, and here it takes every third. */
    private static final int MAX_CALLS = 40;

    private SurfaceDistance() {}

    /**
     * The distance along a unit vector that points to failure. It is infinite, with the sign of g, where g has one sign
     * along the whole line. Where a call fails before the surface is found, it is taken to lie beyond reach.
     */
    static double along(LimitState g, double[] from, double[] direction, double guess) {
        DoubleUnaryOperator value = s -> PointEvaluator.valueOrNaN(g, Vectors.plus(from, s, direction));
        double maxSecant = g.ability(Inexpensive.class).isPresent() ? 0.02 : 0.3;
        double safe = Double.NEGATIVE_INFINITY;
        double failing = Double.POSITIVE_INFINITY;
        double previous = Double.NaN;
        double atPrevious = Double.NaN;
        double s = Double.isNaN(guess) ? 0 : Math.max(-MAX_DISTANCE, Math.min(MAX_DISTANCE, guess));
        for (int call = 0; call < MAX_CALLS; call++) {
            double here = value.applyAsDouble(s);
            if (Double.isNaN(here)) {
                double back = Double.isNaN(previous) ? 0 : previous;
                if (Math.abs(s - back) < FIRST_STEP) {
                    return Double.POSITIVE_INFINITY;
                }
                s = (s + back) / 2;
                continue;
            }
            safe = here > 0 ? s : safe;
            failing = here > 0 ? failing : s;
            double next = s - here * (s - previous) / (here - atPrevious);
            boolean inside = next >= safe && next <= failing && Double.isFinite(atPrevious);
            boolean converged = inside && Math.abs(next - s) < TOLERANCE;
            if ((converged && Math.abs(s - previous) < maxSecant) || failing - safe < TOLERANCE) {
                return inside ? next : s;
            }
            if (converged) {
                // A long secant of a steep g points next to its flat end wherever the root is, so test a short one.
                next = s + (here > 0 ? 1 : -1) * TOLERANCE / 2;
            } else if (Double.isFinite(failing - safe)) {
                // Secant steps crawl along a steep or stepped g, so every third step of a long search halves the
                // bracket.
                next = inside && (call < 4 || call % 3 != 0) ? next : (safe + failing) / 2;
            } else if (Math.abs(s) >= MAX_DISTANCE && (s > 0) == (here > 0)) {
                return Math.copySign(Double.POSITIVE_INFINITY, s);
            } else {
                double step = call == 0 ? FIRST_STEP : inside ? Math.abs(next - s) * (call < 4 ? 1 : 2) : MAX_STEP;
                next = Math.max(
                        -MAX_DISTANCE, Math.min(MAX_DISTANCE, s + (here > 0 ? 1 : -1) * Math.min(MAX_STEP, step)));
            }
            previous = s;
            atPrevious = here;
            s = next;
        }
        return Double.isFinite(failing - safe) ? (safe + failing) / 2 : Double.POSITIVE_INFINITY;
    }
}
