package io.betapoint.coordinator.discrete;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds a rough design point of one state, by the steps of Hasofer, Lind, Rackwitz and Fiessler within a ball. Most
 * states only shift the surface of the one before, so a search that starts at that one's point takes a few calls.
 */
final class PlaneSearch {
    /** In standard deviations. The beta of a point this near the design point is good to about 0.02. */
    private static final double NEAR = 0.3;

    /** Steps aim this far into failure, since on the safe side a mode with smaller values may hide the one followed. */
    static final double INSIDE = 0.2;

    /** The tangent of the angle within which a gradient counts as the expected one. It moves beta by 0.1%. */
    private static final double PARALLEL = 0.05;

    /** Two random slopes to the side are both that small for a gradient at 45 degrees once in 600 times. */
    private static final int SIDE_SLOPES = 2;

    /** From this step on, each goes half way, which ends a cycle between two points. */
    private static final int FULL_STEPS = 3;

    private static final int MAX_STEPS = 8;

    private final LimitState g;
    private final double reach;
    private final SharedRounds rounds;

    /** Whether a few slopes are cheaper than the gradient. */
    private final boolean guessesGradient;

    private double nearestFailure = Double.POSITIVE_INFINITY;

    PlaneSearch(LimitState g, boolean exact, double reach, SharedRounds rounds) {
        this.g = g;
        this.reach = reach;
        this.rounds = rounds;
        this.guessesGradient = !exact && g.dimension() > SIDE_SLOPES + 2;
    }

    /**
     * Searches from a point, and then from the origin and beside it for as long as that gives no plane that fits the
     * origin's own side.
     */
    RoughPlane find(Optional<double[]> start) {
        double[] origin = new double[g.dimension()];
        double atOrigin = g.value(origin);
        if (origin.length == 0) {
            return RoughPlane.flat(0, atOrigin);
        }
        Predicate<RoughPlane> fits = plane -> plane.beta() > 0 == atOrigin > 0;
        double[] beside = new RandomStream(1).normal(origin.length);
        return start.flatMap(this::from)
                .filter(fits.and(RoughPlane::settled))
                .or(() -> from(origin))
                .or(() -> differs(beside, atOrigin) ? from(beside) : Optional.empty())
                .map(plane -> fits.test(plane) ? plane : new RoughPlane(plane.alpha(), 0, false))
                .orElseGet(() -> RoughPlane.flat(origin.length, atOrigin));
    }

    private boolean differs(double[] u, double value) {
        try {
            return g.value(u) != value;
        } catch (NotANumberException e) {
            return false;
        }
    }

    /** Empty if g has no slope at the start. */
    Optional<RoughPlane> from(double[] start) {
        Linearization last = linearize(start).orElse(null);
        if (last == null) {
            return Optional.empty();
        }
        for (int step = 0; step < MAX_STEPS; step++) {
            RoughPlane plane = new RoughPlane(last.alpha(), last.beta(), true);
            double[] target = new RoughPlane(plane.alpha(), plane.beta() + INSIDE, true).pointWithin(reach);
            if (Vectors.squaredDistance(target, last.u()) <= NEAR * NEAR) {
                return Optional.of(plane);
            }
            Optional<RoughPlane> confirmed = confirm(last, target);
            if (confirmed.isPresent()) {
                return confirmed;
            }
            double[] half = Vectors.times(0.5, Vectors.plus(target, 1, last.u()));
            Linearization next = (step < FULL_STEPS ? linearize(target) : Optional.<Linearization>empty())
                    .or(() -> linearize(half))
                    .orElse(null);
            if (next == null) {
                break;
            }
            last = next;
        }
        return Optional.of(unsettled(last));
    }

    /** After a step along the gradient's own line, the value alone shows whether the surface has been reached. */
    private Optional<RoughPlane> confirm(Linearization last, double[] target) {
        if (last.offAxis() > PARALLEL || Vectors.norm(last.u()) < 1) {
            return Optional.empty();
        }
        double gap = value(target) / last.slope();
        double along = Vectors.dot(last.alpha(), target);
        return Math.abs(gap + along - last.beta()) <= INSIDE / 2
                        || (Math.abs(last.beta()) > reach && gap * along > 0 && Double.isFinite(gap))
                ? Optional.of(new RoughPlane(last.alpha(), along + gap, true))
                : Optional.empty();
    }

    /**
     * Steps creep in the tail of a bounded variable, so the edge of the ball is tried before the last one is trusted.
     */
    private RoughPlane unsettled(Linearization last) {
        double atEdge = value(Vectors.times(reach, last.alpha()));
        if (atEdge > 0 && nearestFailure > reach) {
            return new RoughPlane(last.alpha(), Math.max(last.beta(), reach + 1), false);
        }
        return new RoughPlane(last.alpha(), Math.min(last.beta(), nearestFailure), false);
    }

    /** NaN where the model has no value. */
    private double value(double[] u) {
        try {
            double value = g.value(u);
            nearestFailure = value <= 0 ? Math.min(nearestFailure, Vectors.norm(u)) : nearestFailure;
            return value;
        } catch (NotANumberException e) {
            return Double.NaN;
        }
    }

    /** Empty where g has no value or no slope. */
    Optional<Linearization> linearize(double[] u) {
        if (!guessesGradient) {
            rounds.prefetch(List.of(() -> g.gradient(u)));
        }
        double value = value(u);
        try {
            return Double.isFinite(value)
                    ? Optional.of(new Linearization(u, value, gradient(u, value)))
                            .filter(plane -> !plane.isFlat())
                    : Optional.empty();
        } catch (NotANumberException e) {
            return Optional.empty();
        }
    }

    /** At a design point the gradient lies along u, so that is tested by a few slopes before a whole one is taken. */
    private double[] gradient(double[] u, double value) {
        if (!guessesGradient || Vectors.norm(u) == 0) {
            return g.gradient(u);
        }
        double[] along = Vectors.unit(u);
        double step = g.step(u);
        RandomStream random = new RandomStream(Double.doubleToLongBits(value));
        double[] values = g.values(Stream.concat(
                        Stream.of(along),
                        Stream.generate(() -> random.normal(u.length))
                                .limit(SIDE_SLOPES)
                                .map(move -> Vectors.plus(move, -Vectors.dot(move, along), along)))
                .map(move -> Vectors.plus(u, step, move))
                .toList());
        double rise = values[0] - value;
        boolean parallel =
                Arrays.stream(values).skip(1).allMatch(side -> Math.abs(side - value) < PARALLEL * Math.abs(rise));
        return parallel && Double.isFinite(rise) ? Vectors.times(rise / step, along) : g.gradient(u);
    }
}
