package io.betapoint.reduction.sketch.space;

import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.designpoint.StationaryStart;
import io.betapoint.algorithms.designpoint.TrialFunction;
import io.betapoint.api.NotANumberException;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a reduced mode's design point to a loose tolerance, by HL-RF steps with backtracking (Rackwitz and Fiessler
 * 1978). That is close enough to measure the remainder there; the method's own solver finishes the search.
 */
public final class CoarseDesignPointSearch {
    /** The search ends at a shorter step, in standard deviations: well within the radius in which a fit is trusted. */
    private static final double STEP_TOLERANCE = 0.35;

    /** A judgement: a smooth g meets the loose tolerance in a few steps, and each further one costs a gradient. */
    private static final int MAX_ITERATIONS = 15;

    /** Six standard deviations reach any usual design point, and keep the inputs plausible where g is nearly flat. */
    private static final double MAX_STEP_LENGTH = 6;

    /** A step that backtracking has cut to a tenth of the tolerance makes no useful progress. */
    private static final double STALLED_STEP = STEP_TOLERANCE / 10;

    private CoarseDesignPointSearch() {}

    /** Returns the last point reached, with its tangent plane, whether or not the search converged. */
    public static Linearization from(double[] start, ReducedMode g, long seed) {
        TrialFunction trial = new TrialFunction() {
            @Override
            public double value(double[] y) {
                return trial(g, y);
            }

            @Override
            public void expect(List<double[]> points) {
                g.slice()
                        .probe()
                        .prefetch(Stream.concat(
                                        points.stream().<Runnable>map(y -> () -> g.value(y)),
                                        points.stream().<Runnable>map(y -> () -> g.forwardGradient(y)))
                                .toList());
            }
        };
        Linearization at = linearize(g, start);
        if (at.isFlat() || Math.abs(at.beta()) > StandardNormal.MAX_ABS_U) {
            at = linearize(g, StationaryStart.from(at, trial, seed).orElse(start));
        }
        at = iterate(at, g, trial);
        if (hasConverged(at) || at.isFlat()) {
            return at;
        }
        // Restart from a random point halfway back. At a kink between two modes, forward differences mix both slopes
        // and lead the search along the kink.
        double[] beside = Vectors.plus(Vectors.times(0.5, at.u()), 1, new NormalStream(seed).direction(start.length));
        Linearization again = Double.isFinite(trial.value(beside)) ? iterate(linearize(g, beside), g, trial) : at;
        return hasConverged(again) ? again : at;
    }

    private static Linearization iterate(Linearization start, ReducedMode g, TrialFunction trial) {
        Linearization at = start;
        for (int count = 0; count < MAX_ITERATIONS && !at.isFlat() && !hasConverged(at); count++) {
            double[] step = HlrfSteps.hlrf(at);
            Optional<double[]> next = HlrfSteps.backtrack(
                    at, Vectors.times(Math.min(1, MAX_STEP_LENGTH / Vectors.norm(step)), step), trial);
            if (next.isEmpty() || Vectors.norm(next.get()) > StandardNormal.MAX_ABS_U) {
                break;
            }
            boolean stalled = Vectors.norm(Vectors.plus(next.get(), -1, at.u())) < STALLED_STEP;
            at = linearize(g, next.get());
            if (stalled) {
                break;
            }
        }
        return at;
    }

    public static boolean hasConverged(Linearization at) {
        return !at.isFlat() && Vectors.norm(HlrfSteps.hlrf(at)) < STEP_TOLERANCE;
    }

    /** The design point of the tangent plane if the search converged, and otherwise the last point reached. */
    public static double[] designPoint(Linearization at) {
        return hasConverged(at) ? Vectors.plus(at.u(), 1, HlrfSteps.hlrf(at)) : at.u();
    }

    private static Linearization linearize(ReducedMode g, double[] y) {
        g.slice().probe().prefetch(List.of(() -> g.forwardGradient(y)));
        return new Linearization(y, g.value(y), g.forwardGradient(y));
    }

    private static double trial(ReducedMode g, double[] y) {
        try {
            return g.value(y);
        } catch (NotANumberException e) {
            return Double.NaN;
        }
    }
}
