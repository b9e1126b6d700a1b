package io.betapoint.algorithms.region;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.ImprovedHlrfStepRule;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Vectors;
import java.util.Optional;

/** Turns a traced region, whose beta is good to 0.1, into a design point. */
public final class DesignPointRefinement {
    /**
     * Where another mode decides the value on the safe side, the iteration runs on a surface this far inside the
     * region, in standard deviations. That is wider than its tolerance, and moves the design point's direction by under
     * 1%.
     */
    private static final double INSET = 0.03;

    /** The distance on the safe side at which the value is compared with the region's plane. */
    private static final double TEST_DISTANCE = 0.3;

    /** An iteration that ends this far from its start has gone to another region. */
    private static final double MAX_DRIFT = 2;

    private DesignPointRefinement() {}

    /** The region's nearest point as its planes give it. A corner gets the plane at right angles to that point. */
    public static Tangent rough(FailureRegion region, RareEvent event) {
        TangentPlane plane = region.planes().get(0);
        boolean single = region.planes().size() == 1;
        double beta = single ? plane.beta() : region.beta();
        double[] alpha = single ? plane.alpha() : region.inward();
        int sign = event.side().sign();
        return new Tangent(Vectors.times(beta, alpha), Vectors.times(-sign * plane.slope(), alpha), sign * beta);
    }

    /**
     * The design point to the solver's tolerance. Empty at a corner, a jump or a collapse, where no iteration
     * converges.
     */
    public static Optional<Tangent> refined(FailureRegion region, RareEvent event, LimitState g, Context context) {
        int output = region.planes().get(0).output();
        if (region.planes().stream().anyMatch(plane -> plane.output() != output)
                || output == TangentPlane.JUMP
                || event.censoring().isErratic()) {
            return Optional.empty();
        }
        LimitState mode = output == 0 ? g : g.ability(Modes.class).orElseThrow().mode(output - 1);
        double slope = event.side().sign() * region.planes().get(0).slope();
        double[] start = Vectors.plus(region.nearestPoint(), INSET, region.inward());
        try {
            double beside = mode.value(Vectors.plus(region.nearestPoint(), -TEST_DISTANCE, region.inward())) / slope;
            double shift = beside > TEST_DISTANCE / 3 ? 0 : INSET * slope;
            return DesignPointIteration.search(new Shifted(mode, shift, start), context, ImprovedHlrfStepRule::new)
                    .designPoints()
                    .stream()
                    .findFirst()
                    .filter(point -> Vectors.squaredDistance(point.u(), start) < MAX_DRIFT * MAX_DRIFT)
                    .map(point -> shiftedBack(point, shift));
        } catch (NotANumberException e) {
            return Optional.empty();
        }
    }

    private static Tangent shiftedBack(Tangent point, double shift) {
        double[] gradient = point.gradient();
        double distance = shift / Vectors.norm(gradient);
        return new Tangent(
                Vectors.plus(point.u(), distance, Vectors.unit(gradient)), gradient, point.beta() - distance);
    }

    /** A limit state plus a constant, searched from a given start. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    private record Shifted(LimitState g, double shift, double[] start) implements SearchFunction {
        @Override
        public int dimension() {
            return g.dimension();
        }

        @Override
        public double value(double[] u) {
            // The origin only tells the iteration which side is which, and there another mode may decide the value.
            return g.value(u) + (Vectors.norm(u) == 0 ? 0 : shift);
        }

        @Override
        public double[] gradient(double[] u) {
            return g.gradient(u);
        }

        @Override
        public double precision(double[] u) {
            return g.precision(u);
        }

        @Override
        public double step(double[] u) {
            return g.step(u);
        }
    }
}
