package io.betapoint.optimization;

import io.betapoint.api.design.Requirement;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.Optional;

/**
 * Finds the least g on the sphere |u| = beta, or the greatest for a negative beta.
 *
 * <p>The advanced mean value method steps to {@code u = -beta grad g / |grad g|}, which cycles where g is concave. Only
 * the first step here is that one. Later steps follow the sphere with the length of Barzilai and Borwein (1988), {@code
 * s . s / s . y}, where s is the last step and y the change of the tangential gradient. Each step is shortened until g
 * improves.
 */
public final class InverseFormSearch {
    /** The search ends at this angle between u and the gradient. The error in the margin is beta angle^2 / 2. */
    private static final double ANGLE_TOLERANCE = 1e-3;

    /** If no step improves g, the gradient is inexact and this angle is accepted. It leaves an error of 0.001 beta. */
    private static final double STALLED_ANGLE_TOLERANCE = 0.045;

    /** The start is turned by about this angle, which exceeds both tolerances, so that a saddle is not accepted. */
    private static final double START_PERTURBATION = 0.05;

    /** A bound on cost for a g that is not smooth. The size is a judgement, well above what a smooth g needs. */
    private static final int MAX_ITERATIONS = 60;

    /** Five take a step of one radian down to 0.004, near the tolerance. */
    private static final int MAX_BACKTRACKS = 5;

    /** The longest step, as a multiple of the advanced mean value step. It bounds the step where curvature vanishes. */
    private static final int MAX_STEP_FACTOR = 10;

    /** A failed step is divided by this. Each trial is a model call, so it shrinks faster than by halving. */
    private static final int BACKTRACK_DIVISOR = 3;

    private final LimitState g;
    private final SearchSubspace subspace;
    private final double radius;
    private final double sign;
    private final double angleTolerance;
    private final int maxIterations;

    InverseFormSearch(LimitState g, SearchSubspace subspace, double beta) {
        this(g, subspace, beta, ANGLE_TOLERANCE, MAX_ITERATIONS);
    }

    /** A search that ends sooner, for a caller who corrects its error by sampling. */
    public InverseFormSearch(
            LimitState g, SearchSubspace subspace, double beta, double angleTolerance, int maxIterations) {
        this.angleTolerance = angleTolerance;
        this.maxIterations = maxIterations;
        this.g = g;
        this.subspace = subspace;
        this.radius = Math.abs(beta);
        this.sign = beta < 0 ? -1 : 1;
    }

    /**
     * The direction of steepest descent at the origin, slightly perturbed, since by symmetry it may lead to a saddle.
     */
    public static double[] firstDirection(double[] gradient) {
        double[] perturbation = new NormalStream(1).direction(gradient.length);
        return Vectors.norm(gradient) > 0
                ? Vectors.unit(
                        Vectors.plus(Vectors.times(START_PERTURBATION, perturbation), -1, Vectors.unit(gradient)))
                : perturbation;
    }

    /** Searches from a unit vector that points toward failure. */
    public Endpoint from(double[] direction) {
        double[] at = Vectors.times(sign, direction);
        double[] before = at;
        double[] tangentBefore = at;
        for (int iteration = 0; ; iteration++) {
            double[] u = Vectors.times(radius, at);
            // Ask for the gradient first, since its round of calls brings the value too.
            double[] gradient = subspace.gradient(g, u);
            double level = g.value(u);
            double slope = Vectors.norm(gradient);
            double[] descent = slope > 0 ? Vectors.times(-sign, Vectors.unit(gradient)) : at;
            double[] tangent = Vectors.plus(descent, -Vectors.dot(descent, at), at);
            double sine = Vectors.norm(tangent);
            // Also stop when the gain still possible is below the precision of g, since no step could show it.
            boolean converged = sine <= angleTolerance || slope * radius * sine * sine / 2 <= g.precision(u);
            if (converged || iteration == maxIterations) {
                return new Endpoint(at, u, level, gradient, converged);
            }
            double angle = Math.atan2(sine, Vectors.dot(descent, at));
            if (iteration > 0) {
                double[] moved = Vectors.plus(at, -1, before);
                double curvature = Vectors.dot(moved, Vectors.plus(tangentBefore, -1, tangent));
                angle = Math.min(
                        1,
                        sine
                                * (curvature > 0
                                        ? Math.min(MAX_STEP_FACTOR, Vectors.dot(moved, moved) / curvature)
                                        : MAX_STEP_FACTOR));
            }
            Optional<double[]> next =
                    step(at, Vectors.unit(tangent), angle, level, sine <= STALLED_ANGLE_TOLERANCE ? 1 : MAX_BACKTRACKS);
            if (next.isEmpty()) {
                return new Endpoint(at, u, level, gradient, sine <= STALLED_ANGLE_TOLERANCE);
            }
            before = at;
            tangentBefore = tangent;
            at = next.get();
        }
    }

    private Optional<double[]> step(double[] at, double[] along, double fullAngle, double level, int backtracks) {
        double angle = fullAngle;
        for (int backtrack = 0; backtrack <= backtracks; backtrack++, angle /= BACKTRACK_DIVISOR) {
            double[] next = Vectors.unit(Vectors.plus(Vectors.times(Math.cos(angle), at), Math.sin(angle), along));
            if (sign * (g.value(Vectors.times(radius, next)) - level) < 0) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }

    /** Where a search ended. */
    public final class Endpoint implements Requirement.Worst {
        private final double[] at;
        private final double[] u;
        private final double level;
        private final double[] gradient;
        private final double slope;
        private final boolean converged;

        private Endpoint(double[] at, double[] u, double level, double[] gradient, boolean converged) {
            this.at = at;
            this.u = u;
            this.level = level;
            this.gradient = gradient;
            this.slope = Vectors.norm(gradient);
            this.converged = converged;
        }

        /** The unit vector from which the next search should start. */
        double[] direction() {
            return Vectors.times(sign, at);
        }

        public double[] gradient() {
            return gradient.clone();
        }

        public boolean converged() {
            return converged;
        }

        boolean isFlat() {
            return slope == 0;
        }

        @Override
        public double[] u() {
            return u.clone();
        }

        @Override
        public double level() {
            return level;
        }

        @Override
        public double slope() {
            return isFlat() ? 1 : slope;
        }
    }
}
