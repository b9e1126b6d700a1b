package io.betapoint.optimization;

import io.betapoint.api.design.Requirement;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.Optional;

/**
 * Finds the least g on the sphere of radius beta, or the greatest for a negative beta. A full step is the advanced mean
 * value method's, which cycles where g is concave. So steps along the sphere take Barzilai and Borwein's length, and
 * are cut until g falls.
 */
final class InverseSearch {
    private static final double ANGLE = 1e-3;

    /** Where no step helps, the gradient is askew; this angle leaves an error of 0.001 beta. */
    private static final double SKEW = 0.045;

    private static final double NUDGE = 0.05;
    private static final int ITERATIONS = 60;
    private static final int CUTS = 5;

    private final LimitState g;
    private final Frame frame;
    private final double radius;
    private final double sign;

    InverseSearch(LimitState g, Frame frame, double beta) {
        this.g = g;
        this.frame = frame;
        this.radius = Math.abs(beta);
        this.sign = beta < 0 ? -1 : 1;
    }

    /** Starts beside the direction in which g falls at the origin, since by symmetry that may be a saddle. */
    static double[] firstDirection(double[] gradient) {
        double[] aside = new NormalStream(1).direction(gradient.length);
        return Vectors.norm(gradient) > 0
                ? Vectors.unit(Vectors.plus(Vectors.times(NUDGE, aside), -1, Vectors.unit(gradient)))
                : aside;
    }

    /** Takes a unit vector toward failure. */
    End from(double[] direction) {
        double[] at = Vectors.times(sign, direction);
        double[] before = at;
        double[] pullBefore = at;
        for (int iteration = 0; ; iteration++) {
            double[] u = Vectors.times(radius, at);
            double level = g.value(u);
            double[] gradient = frame.gradient(g, u);
            double slope = Vectors.norm(gradient);
            double[] down = slope > 0 ? Vectors.times(-sign, Vectors.unit(gradient)) : at;
            double[] pull = Vectors.plus(down, -Vectors.dot(down, at), at);
            double sine = Vectors.norm(pull);
            // Rounded values cannot show a gain that is less than their precision.
            boolean converged = sine <= ANGLE || slope * radius * sine * sine / 2 <= g.precision(u);
            if (converged || iteration == ITERATIONS) {
                return new End(at, u, level, slope, converged);
            }
            double angle = Math.atan2(sine, Vectors.dot(down, at));
            if (iteration > 0) {
                double[] moved = Vectors.plus(at, -1, before);
                double bend = Vectors.dot(moved, Vectors.plus(pullBefore, -1, pull));
                angle = Math.min(1, sine * (bend > 0 ? Math.min(10, Vectors.dot(moved, moved) / bend) : 10));
            }
            Optional<double[]> next = step(at, Vectors.unit(pull), angle, level, sine <= SKEW ? 1 : CUTS);
            if (next.isEmpty()) {
                return new End(at, u, level, slope, sine <= SKEW);
            }
            before = at;
            pullBefore = pull;
            at = next.get();
        }
    }

    private Optional<double[]> step(double[] at, double[] along, double whole, double level, int cuts) {
        double angle = whole;
        for (int cut = 0; cut <= cuts; cut++, angle /= 3) {
            double[] next = Vectors.unit(Vectors.plus(Vectors.times(Math.cos(angle), at), Math.sin(angle), along));
            if (sign * (g.value(Vectors.times(radius, next)) - level) < 0) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }

    /** Where a search ended. */
    final class End implements Requirement.Worst {
        private final double[] at;
        private final double[] u;
        private final double level;
        private final double slope;
        private final boolean converged;

        private End(double[] at, double[] u, double level, double slope, boolean converged) {
            this.at = at;
            this.u = u;
            this.level = level;
            this.slope = slope;
            this.converged = converged;
        }

        /** Where the next search is to start. */
        double[] direction() {
            return Vectors.times(sign, at);
        }

        boolean converged() {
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
