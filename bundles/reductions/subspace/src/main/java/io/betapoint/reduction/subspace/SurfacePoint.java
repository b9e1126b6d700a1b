package io.betapoint.reduction.subspace;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/**
 * A design point within the subspace, written in the whole space, at which the dropped directions are tested.
 *
 * @param g the limit state, or the mode of a system, on whose surface it lies
 */
record SurfacePoint(LimitState g, Tangent tangent) {
    double[] u() {
        return tangent.u();
    }

    double[] alpha() {
        return Vectors.times(-1, Vectors.unit(tangent.gradient()));
    }

    double slope() {
        return Vectors.norm(tangent.gradient());
    }

    double distance() {
        return Math.abs(tangent.beta());
    }

    /** Draws a point of the tangent plane within the subspace, with a standard deviation of 1 about this one. */
    double[] drawBeside(OrthonormalBasis basis, RandomStream random) {
        double[] step = basis.point(random.normal(basis.size()));
        double[] alpha = alpha();
        return Vectors.plus(u(), 1, Vectors.plus(step, -Vectors.dot(step, alpha), alpha));
    }

    /**
     * The logarithm of the probability beyond the tangent plane, if the surface is moved at random by these amounts, in
     * standard deviations. Their mean counts as a move toward the origin, so that it cannot cancel their scatter.
     */
    double logProbabilityAfter(double[] moves) {
        double mean = Arrays.stream(moves).average().orElse(0);
        double variance = Arrays.stream(moves)
                .map(move -> (move - mean) * (move - mean))
                .average()
                .orElse(0);
        // Near the origin scatter does not change this probability, but a move of its size would still be an error.
        double beta = Math.max(1, distance());
        return StandardNormal.logCdf(-(beta - Math.abs(mean)) / Math.sqrt(1 + variance));
    }

    double logProbability() {
        return logProbabilityAfter(new double[0]);
    }
}
