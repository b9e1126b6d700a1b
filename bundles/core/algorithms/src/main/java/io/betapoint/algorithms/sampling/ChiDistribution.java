package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.Roots;
import io.betapoint.numerics.StandardNormal;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The distance from the origin of a standard normal point, accurate in both tails. */
public record ChiDistribution(int dimension) implements RayDistribution {

    /** The standard normal value that has the same probability below it, held within reach. */
    @Override
    public double score(double radius) {
        double score = StandardNormal.fromTails(below(radius), above(radius));
        return Math.max(-StandardNormal.REACH, Math.min(StandardNormal.REACH, score));
    }

    @Override
    public double position(double score) {
        double wanted = Math.max(-30, Math.min(30, score));
        return Roots.between(radius -> score(radius) - wanted, 0, Math.sqrt(dimension) + 40);
    }

    private double below(double radius) {
        return Double.isInfinite(radius) ? 1 : RegularizedGamma.P.value(dimension / 2.0, radius * radius / 2);
    }

    private double above(double radius) {
        return Double.isInfinite(radius) ? 0 : RegularizedGamma.Q.value(dimension / 2.0, radius * radius / 2);
    }
}
