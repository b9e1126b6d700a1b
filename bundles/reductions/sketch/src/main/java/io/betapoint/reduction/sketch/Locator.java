package io.betapoint.reduction.sketch;

import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.designpoint.StationaryStart;
import io.betapoint.api.NotANumberException;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Finds a response's design point roughly: near enough to measure the rest there, and for a solver to finish. */
final class Locator {
    private static final double NEAR = 0.35;
    private static final int STEPS = 15;

    /** Short steps keep the model's inputs plausible where g is nearly flat. */
    private static final double LONGEST_STEP = 6;

    private Locator() {}

    /** The last point reached, with its tangent plane. */
    static Linearization from(double[] start, Response g, long seed) {
        ToDoubleFunction<double[]> trial = y -> trial(g, y);
        Linearization at = visit(g, start);
        if (at.isFlat() || Math.abs(at.beta()) > StandardNormal.REACH) {
            at = visit(g, StationaryStart.from(at, trial, seed).orElse(start));
        }
        at = descend(at, g, trial);
        if (isNear(at) || at.isFlat()) {
            return at;
        }
        // Where two modes meet, forward differences see both and lead along the edge between them.
        double[] beside = Vectors.plus(Vectors.times(0.5, at.u()), 1, new NormalStream(seed).direction(start.length));
        Linearization again = Double.isFinite(trial.applyAsDouble(beside)) ? descend(visit(g, beside), g, trial) : at;
        return isNear(again) ? again : at;
    }

    private static Linearization descend(Linearization start, Response g, ToDoubleFunction<double[]> trial) {
        Linearization at = start;
        for (int count = 0; count < STEPS && !at.isFlat() && !isNear(at); count++) {
            double[] step = HlrfSteps.hlrf(at);
            Optional<double[]> next =
                    HlrfSteps.backtrack(at, Vectors.times(Math.min(1, LONGEST_STEP / Vectors.norm(step)), step), trial);
            if (next.isEmpty() || Vectors.norm(next.get()) > StandardNormal.REACH) {
                break;
            }
            boolean stalled = Vectors.norm(Vectors.plus(next.get(), -1, at.u())) < NEAR / 10;
            at = visit(g, next.get());
            if (stalled) {
                break;
            }
        }
        return at;
    }

    static boolean isNear(Linearization at) {
        return !at.isFlat() && Vectors.norm(HlrfSteps.hlrf(at)) < NEAR;
    }

    /** The design point of the tangent plane, where that is a short step away. */
    static double[] best(Linearization at) {
        return isNear(at) ? Vectors.plus(at.u(), 1, HlrfSteps.hlrf(at)) : at.u();
    }

    private static Linearization visit(Response g, double[] y) {
        return new Linearization(y, g.value(y), g.roughGradient(y));
    }

    private static double trial(Response g, double[] y) {
        try {
            return g.value(y);
        } catch (NotANumberException e) {
            return Double.NaN;
        }
    }
}
