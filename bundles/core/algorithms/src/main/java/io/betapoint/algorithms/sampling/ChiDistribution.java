package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.Roots;
import io.betapoint.numerics.StandardNormal;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The distribution of |U| for a standard normal point U: P(|U| &lt;= r) = P(n / 2, r^2 / 2), the regularized gamma
 * function. It is accurate in both tails.
 */
public record ChiDistribution(int dimension) implements RayDistribution {

    /** A score is clamped to this size, which is short of where {@link #score} levels off, so that a root exists. */
    private static final int MAX_SCORE = 30;

    /** P(|U| &gt; sqrt(n) + t) is below exp(-t^2 / 2), so this margin brackets the radius of every allowed score. */
    private static final int BRACKET_MARGIN = 40;

    /** The standard normal value with the same probability below it, clamped to where that does not underflow. */
    @Override
    public double score(double radius) {
        double score = StandardNormal.fromTails(below(radius), above(radius));
        return Math.max(-StandardNormal.MAX_ABS_U, Math.min(StandardNormal.MAX_ABS_U, score));
    }

    @Override
    public double position(double score) {
        double wanted = Math.max(-MAX_SCORE, Math.min(MAX_SCORE, score));
        return Roots.between(radius -> score(radius) - wanted, 0, Math.sqrt(dimension) + BRACKET_MARGIN);
    }

    private double below(double radius) {
        return Double.isInfinite(radius) ? 1 : RegularizedGamma.P.value(dimension / 2.0, radius * radius / 2);
    }

    private double above(double radius) {
        return Double.isInfinite(radius) ? 0 : RegularizedGamma.Q.value(dimension / 2.0, radius * radius / 2);
    }
}
