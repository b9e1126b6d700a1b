package io.betapoint.algorithms.system;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Bisection;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The nearest point at which all modes of a cut set fail, with each mode linearized there. It solves min |u| subject to
 * g_k(u) &lt;= 0 by repeated linearization, with each quadratic program solved by the method of Hildreth (1957).
 *
 * <p>A mode that has failed well before that point is linearized where it recovers instead. Its tangent at the point
 * itself could put its surface anywhere: for a uniform U, that of U &gt; 0.0001 at the median gives a probability of
 * 0.89.
 */
public record JointDesignPoint(Tangent point, List<HalfSpace> planes) {
    /** Each iteration costs a gradient of every mode. At a damping of one half, 40 reduce any error to rounding. */
    private static final int MAX_ITERATIONS = 40;

    /** The step, in standard deviations, at which the search ends. It moves pf by under 1% at a beta of 4. */
    private static final double TOLERANCE = 2e-3;

    /** A step back that is longer than this part of the last shows an oscillation, and the damping is halved. */
    private static final double MIN_CONTRACTION = 0.5;

    /** With less of each step than this, the search could not converge within its iterations. */
    private static final double MIN_DAMPING = 0.05;

    /** The longest step, in standard deviations. It covers a usual beta, and keeps the model's inputs plausible. */
    private static final int MAX_STEP = 5;

    /** A mode that recovers further than this from the point takes under 1e-6 of the cut set's probability. */
    private static final int MAX_RECOVERY_DISTANCE = 5;

    /** These halvings place a mode's recovery within 0.1 standard deviations, and its tangent there does the rest. */
    private static final int RECOVERY_BISECTIONS = 5;

    /**
     * A step that must shrink to under an eighth is blocked, and further ones would only creep up to the failed calls.
     */
    private static final int MAX_HALVINGS = 3;

    /**
     * Repeats the HL-RF step for several constraints at once.
     *
     * @param onFailure takes the code of the warning, if there is no point
     */
    static Optional<JointDesignPoint> find(
            Modes modes, List<Integer> set, double[] start, Context context, Consumer<String> onFailure) {
        Optional<Iterate> last = iterate(modes, set, start, Side.FAILURE, context);
        if (last.isPresent() && last.get().isEmpty()) {
            onFailure.accept("no-failure-region");
            return Optional.empty();
        }
        Optional<JointDesignPoint> found = last.flatMap(converged -> at(modes, set, converged, context));
        if (found.isEmpty()) {
            onFailure.accept("not-converged");
        }
        return found;
    }

    /** The nearest point at which all of these modes are safe, with the planes of those that are zero there. */
    public static Optional<JointDesignPoint> ofSafety(Modes modes, List<Integer> set, double[] start, Context context) {
        return iterate(modes, set, start, Side.SAFETY, context)
                .filter(last -> !last.isEmpty() && last.weight() > 0)
                .map(last -> {
                    double[] u = last.region().nearest;
                    return new JointDesignPoint(
                            new Tangent(u, Vectors.times(1 / last.weight(), u), -Vectors.norm(u)),
                            IntStream.range(0, last.sloped().size())
                                    .filter(k -> last.region().multipliers[k] > 0)
                                    .mapToObj(k -> plane(
                                            last.linear(k),
                                            set.get(last.sloped().get(k))))
                                    .toList());
                });
    }

    private static Optional<Iterate> iterate(
            Modes modes, List<Integer> set, double[] start, Side side, Context context) {
        double[] u = start;
        double[] lastStep = new double[start.length];
        double damping = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] at = u;
            context.prefetch(List.of(() -> modes.mode(set.get(0)).gradient(at)));
            List<Linearization> linear = set.stream()
                    .map(mode -> Linearization.of(modes.mode(mode), at))
                    .toList();
            // A mode without a slope restricts nothing if it is on the wanted side already.
            if (linear.stream().anyMatch(mode -> mode.isFlat() && !side.holds(mode.value()))) {
                return Optional.empty();
            }
            List<Integer> sloped = IntStream.range(0, set.size())
                    .filter(k -> !linear.get(k).isFlat())
                    .boxed()
                    .toList();
            List<Polyhedron.Constraint> constraints = sloped.stream()
                    .map(k -> new Polyhedron.Constraint(
                            linear.get(k).alpha(), linear.get(k).beta()))
                    .map(plane -> side == Side.FAILURE ? plane : plane.opposite())
                    .toList();
            Polyhedron region = new Polyhedron(constraints, false, u.length);
            double[] step = Vectors.plus(region.nearest, -1, u);
            double length = Vectors.norm(step);
            if (length < TOLERANCE) {
                return Optional.of(new Iterate(linear, sloped, region));
            }
            if (Vectors.dot(step, lastStep) < 0 && length > MIN_CONTRACTION * Vectors.norm(lastStep)) {
                damping = Math.max(MIN_DAMPING, damping / 2);
            }
            lastStep = step;
            double maxStep = Vectors.norm(u) < StandardNormal.MAX_ABS_U ? MAX_STEP : Vectors.norm(u);
            u = stepBack(modes.mode(set.get(0)), u, Vectors.times(Math.min(damping, maxStep / length), step), context);
        }
        return Optional.empty();
    }

    /** Halves a step while it ends at a failed call that counts as a failure, and so has no derivative. */
    private static double[] stepBack(LimitState g, double[] u, double[] step, Context context) {
        for (int halving = 0; ; halving++) {
            double[] next = Vectors.plus(u, Math.scalb(1.0, -halving), step);
            context.prefetch(List.of(() -> g.gradient(next)));
            if (halving == MAX_HALVINGS || !FailedPoints.isFailedCall(g.value(next), context)) {
                return next;
            }
        }
    }

    private static Optional<JointDesignPoint> at(Modes modes, List<Integer> set, Iterate last, Context context) {
        if (last.sloped().isEmpty()) {
            return Optional.empty();
        }
        List<HalfSpace> planes =
                context.inLockstep(IntStream.range(0, last.sloped().size())
                        .<Supplier<HalfSpace>>mapToObj(k -> () -> {
                            int mode = set.get(last.sloped().get(k));
                            return last.region().slack(k) > TOLERANCE
                                    ? whereItRecovers(modes.mode(mode), last.linear(k), mode, context)
                                    : plane(last.linear(k), mode);
                        })
                        .toList());
        double[] u = last.linear(0).u();
        if (last.weight() == 0 || Vectors.norm(u) == 0) {
            return Optional.of(ofFailedOrigin(planes));
        }
        // Use the mean of the active gradients, weighted by their multipliers. At the optimum it is parallel to -u.
        return Optional.of(new JointDesignPoint(
                new Tangent(u, Vectors.times(-1 / last.weight(), u), Vectors.norm(u)), planes));
    }

    /** For a cut set that fails at the origin. The nearest safe point is where the first of its modes recovers. */
    static JointDesignPoint ofFailedOrigin(List<HalfSpace> planes) {
        HalfSpace nearest = Collections.max(planes, Comparator.comparingDouble(plane -> plane.beta));
        return new JointDesignPoint(
                new Tangent(
                        Vectors.times(nearest.beta, nearest.alpha),
                        nearest.tangent().gradient(),
                        nearest.beta),
                planes);
    }

    /** Follows the gradient from a point at which a mode has failed to its surface. A linear mode costs one call. */
    private static HalfSpace whereItRecovers(LimitState g, Linearization from, int mode, Context context) {
        DoubleFunction<double[]> along = distance -> Vectors.plus(from.u(), -distance, from.alpha());
        try {
            double predicted = Math.min(MAX_RECOVERY_DISTANCE, from.offSurface());
            double[] crossing = along.apply(predicted);
            double value = g.value(crossing);
            if (Math.abs(value - from.value() - predicted * from.slope()) < TOLERANCE * from.slope()) {
                return predicted < MAX_RECOVERY_DISTANCE
                        ? plane(new Linearization(crossing, value, from.gradient()), mode)
                        : plane(from, mode);
            }
            double inner = value > 0 ? 0 : predicted;
            double outer = value > 0 ? predicted : MAX_RECOVERY_DISTANCE;
            if (g.value(along.apply(outer)) <= 0) {
                double beta = Vectors.dot(from.alpha(), from.u()) - Math.max(2 * outer, from.offSurface());
                return new HalfSpace(from.tangent(), beta, mode);
            }
            for (int halving = 0; halving < RECOVERY_BISECTIONS; halving++) {
                double middle = (inner + outer) / 2;
                context.prefetch(Bisection.midpoints(
                                inner,
                                outer,
                                RECOVERY_BISECTIONS - halving,
                                context.analysis().batch())
                        .<Runnable>mapToObj(distance -> () -> g.value(along.apply(distance)))
                        .toList());
                if (g.value(along.apply(middle)) > 0) {
                    outer = middle;
                } else {
                    inner = middle;
                }
            }
            Linearization there = Linearization.of(g, along.apply((inner + outer) / 2));
            // At a jump the tangent does not find the surface, but the bisection has.
            return there.isFlat() || there.offSurface() > outer - inner
                    ? new HalfSpace(from.tangent(), Vectors.dot(from.alpha(), there.u()), mode)
                    : plane(there, mode);
        } catch (NotANumberException e) {
            // The model has no value on the way, so the tangent at the point is all that is known.
            return plane(from, mode);
        }
    }

    private static HalfSpace plane(Linearization at, int mode) {
        return new HalfSpace(at.tangent(), at.beta(), mode);
    }

    /** The modes linearized at one point, the positions of those that have a slope, and the region of their planes. */
    private record Iterate(List<Linearization> modes, List<Integer> sloped, Polyhedron region) {
        Linearization linear(int constraint) {
            return modes.get(sloped.get(constraint));
        }

        /** Whether the planes exclude each other, or meet only where the probability underflows. */
        boolean isEmpty() {
            return region.dualValue() > StandardNormal.MAX_ABS_U * StandardNormal.MAX_ABS_U / 2
                    && IntStream.range(0, sloped.size()).anyMatch(k -> region.slack(k) < -TOLERANCE);
        }

        /** The sum of the Lagrange multipliers of the modes themselves, which is zero if none is active. */
        double weight() {
            return IntStream.range(0, sloped.size())
                    .mapToDouble(k -> region.multipliers[k] / linear(k).slope())
                    .sum();
        }
    }
}
