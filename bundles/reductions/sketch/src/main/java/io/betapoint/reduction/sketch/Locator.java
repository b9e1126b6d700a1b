package io.betapoint.reduction.sketch;

import io.betapoint.api.NotANumberException;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.numerics.search.Escape;
import io.betapoint.numerics.search.Iterate;
import io.betapoint.numerics.search.Steps;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Finds a response's design point roughly: near enough to measure the rest there, and for a solver to finish. */
final class Locator {
    private static final double NEAR = 0.35;
    private static final int STEPS = 15;

    /** No model is taken further out than this for the sake of measuring the rest. */
    private static final double FURTHEST = 12;

    private Locator() {}

    /** The last point reached, with its tangent plane. */
    static Iterate from(double[] start, Response g, long seed) {
        ToDoubleFunction<double[]> trial = y -> trial(g, y);
        Iterate at = visit(g, start);
        if (at.isFlat() || Math.abs(at.beta()) > StandardNormal.REACH) {
            at = visit(g, Escape.from(at, trial, seed).orElse(start));
        }
        for (int step = 0; step < STEPS && !at.isFlat() && !isNear(at) && Vectors.norm(at.u()) < FURTHEST; step++) {
            Optional<double[]> next = Steps.improvedHlrf(at, trial);
            if (next.isEmpty()) {
                break;
            }
            at = visit(g, next.get());
        }
        return at;
    }

    static boolean isNear(Iterate at) {
        return !at.isFlat() && Vectors.norm(Steps.hlrf(at)) < NEAR;
    }

    /** The design point of the tangent plane, where that is a short step away. */
    static double[] best(Iterate at) {
        return isNear(at) ? Vectors.plus(at.u(), 1, Steps.hlrf(at)) : at.u();
    }

    private static Iterate visit(Response g, double[] y) {
        return new Iterate(y, g.value(y), g.roughGradient(y));
    }

    private static double trial(Response g, double[] y) {
        try {
            return g.value(y);
        } catch (NotANumberException e) {
            return Double.NaN;
        }
    }
}
