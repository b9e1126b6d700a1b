package io.betapoint.algorithms.designpoint;

import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The HL-RF step (Hasofer and Lind 1974; Rackwitz and Fiessler 1978), and its line search (Zhang and Der Kiureghian
 * 1995). With alpha = -grad g / |grad g|, the full step leads to
 *
 * <pre>u' = (alpha . u + g / |grad g|) alpha.</pre>
 */
public final class HlrfSteps {

    /** A step may be this much longer than the distance from the origin. One step then reaches any pf above 1e-23. */
    private static final int MAX_STEP = 10;

    /** Once pf has underflowed, a step is bounded only to stay finite, so that a remote plane is still reached. */
    private static final double MAX_REMOTE_STEP = 1e6;

    /** The step lowers the merit function if c exceeds |u| / |grad g|. This factor keeps c safely above that bound. */
    private static final int PENALTY_FACTOR = 2;

    /** Armijo's rule asks for this part of the predicted decrease. It must be below 1/2 for a full step to pass. */
    private static final double SUFFICIENT_DECREASE = 0.25;

    /** The line search gives up after about 20 halvings, each of which costs a model call. */
    private static final double MIN_STEP_FRACTION = 1e-6;

    /** A shorter step than this, in standard deviations, is far below the default tolerance and gains nothing. */
    private static final double MIN_STEP = 1e-7;

    /** A step must be this many times the rounding distance, which is twice the error of a difference of two values. */
    private static final int MIN_STEP_ROUNDINGS = 4;

    /** A line search seldom tries more lengths than this, and each takes a slot that a gradient could use. */
    private static final int EXPECTED_TRIALS = 4;

    /** The multiples of a step that are tried together, as far as a round has room. They lie 18% apart near 1. */
    private static final double[] LENGTHS = {1, 0.7, 1.4, 0.5, 2, 0.85, 1.18, 0.35, 2.8, 0.6, 1.7, 0.25, 4};

    /** Over a shorter step than this, in standard deviations, the next gradient mends Newton's error as quickly. */
    private static final double MIN_NONLINEAR_STEP = 0.3;

    private HlrfSteps() {}

    /** The step from a point to the design point of the plane that is linearized there. */
    public static double[] hlrf(Linearization at) {
        return limited(at, Vectors.plus(Vectors.times(at.beta(), at.alpha()), -1, at.u()));
    }

    /** The improved HL-RF step, as a {@link StepRule}. */
    public static Optional<double[]> improvedHlrf(Linearization at, TrialFunction g) {
        return backtrack(at, hlrf(at), g);
    }

    /** Shortens the very long step that a nearly flat g would give, so that the model's inputs stay plausible. */
    public static double[] limited(Linearization at, double[] step) {
        double radius = Vectors.norm(at.u());
        double maxLength = radius > StandardNormal.MAX_ABS_U ? MAX_REMOTE_STEP : MAX_STEP + radius;
        double length = Vectors.norm(step);
        return length > maxLength ? Vectors.times(maxLength, Vectors.unit(step)) : step;
    }

    /**
     * Halves a step until it lowers Zhang and Der Kiureghian's merit function |u|^2 / 2 + c |g|. The step must bring
     * the linearized g toward zero.
     */
    public static Optional<double[]> backtrack(Linearization at, double[] step, TrialFunction g) {
        double[] u = at.u();
        double penalty =
                PENALTY_FACTOR * Math.max(Vectors.norm(u), Vectors.norm(Vectors.plus(u, 1, step))) / at.slope();
        double merit = Vectors.dot(u, u) / 2 + penalty * Math.abs(at.value());
        double linearChange = Vectors.dot(at.gradient(), step);
        double descent = Vectors.dot(u, step) - penalty * Math.abs(linearChange);
        if (!(descent < 0)) {
            return Optional.empty();
        }
        Optional<double[]> best = bestOfLengths(at, step, g, penalty, merit + SUFFICIENT_DECREASE * descent);
        if (best.isPresent()) {
            return best;
        }
        double length = Vectors.norm(step);
        for (double t = 1;
                t == 1
                        || (t > MIN_STEP_FRACTION
                                && t * length > Math.max(MIN_STEP, MIN_STEP_ROUNDINGS * at.roundingDistance()));
                t /= 2) {
            // Allow for the rounding of g at both ends of the step, which can hide a real decrease.
            double requiredMerit =
                    merit + SUFFICIENT_DECREASE * t * descent + 2 * penalty * at.slope() * at.roundingDistance();
            double[] trial = Vectors.plus(u, t, step);
            g.expect(halvings(u, t, step));
            double value = g.value(trial);
            if (Vectors.dot(trial, trial) / 2 + penalty * Math.abs(value) <= requiredMerit) {
                return Optional.of(trial);
            }
            // A good step along a curved surface ends off the surface and raises the merit. Try a second-order
            // correction back onto it, which costs one call where halving would cost many.
            double offSurface = (value - at.value() - t * linearChange) / at.slope();
            double[] corrected = Vectors.plus(trial, offSurface, at.alpha());
            double predictedMerit =
                    Vectors.dot(corrected, corrected) / 2 + penalty * Math.abs(at.value() + t * linearChange);
            if (Math.abs(offSurface) < t * length && predictedMerit <= requiredMerit) {
                g.expect(List.of(corrected));
                if (Vectors.dot(corrected, corrected) / 2 + penalty * Math.abs(g.value(corrected)) <= requiredMerit) {
                    return Optional.of(corrected);
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Under {@code --batch}, tries a step at several lengths in one round, and takes the best. Far from the surface
     * that is the part along the normal, where g is seldom linear. Near it, it is the part along the surface, which
     * HL-RF overshoots or undershoots by the factor 1 + beta kappa. Empty if no length is good enough.
     */
    private static Optional<double[]> bestOfLengths(
            Linearization at, double[] step, TrialFunction g, double penalty, double requiredMerit) {
        int count = Math.min(g.pointsPerRound(), LENGTHS.length);
        if (count < 3) {
            return Optional.empty();
        }
        double along = Vectors.dot(step, at.alpha());
        boolean far = Math.abs(along) > MIN_NONLINEAR_STEP;
        double[] varied = far ? Vectors.times(along, at.alpha()) : Vectors.plus(step, -along, at.alpha());
        List<double[]> points = Arrays.stream(LENGTHS, 0, count)
                .filter(length -> length <= 1 || length * Vectors.norm(varied) < MAX_STEP)
                .mapToObj(length -> Vectors.plus(at.u(), 1, Vectors.plus(step, length - 1, varied)))
                .toList();
        // The first points may be cached, and then start no round for the others.
        IntStream.range(0, points.size()).forEach(k -> g.expect(points.subList(k, points.size())));
        if (far) {
            return points.stream()
                    .filter(u -> Vectors.dot(u, u) / 2 + penalty * Math.abs(g.value(u)) <= requiredMerit)
                    .min(Comparator.comparingDouble(u -> Math.abs(g.value(u))));
        }
        // This is the distance at which each point's ray meets the surface, to first order.
        double sign = Math.signum(at.beta());
        ToDoubleFunction<double[]> distance = u -> Vectors.norm(u) + sign * g.value(u) / at.slope();
        double before = Vectors.norm(at.u()) + sign * at.value() / at.slope();
        return points.stream()
                .filter(u ->
                        Math.abs(g.value(u)) < MIN_NONLINEAR_STEP * at.slope() && distance.applyAsDouble(u) < before)
                .min(Comparator.comparingDouble(distance));
    }

    private static List<double[]> halvings(double[] u, double first, double[] step) {
        return DoubleStream.iterate(first, t -> t / 2)
                .limit(EXPECTED_TRIALS)
                .mapToObj(t -> Vectors.plus(u, t, step))
                .toList();
    }
}
