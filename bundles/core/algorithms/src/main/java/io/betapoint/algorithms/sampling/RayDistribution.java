package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.StandardNormal;

/** The distribution of the position along a {@link Ray}, as its map to a standard normal score. */
public interface RayDistribution {
    /** The position along a straight line through standard space, which is itself standard normal. */
    RayDistribution NORMAL = new RayDistribution() {
        @Override
        public double score(double position) {
            return position;
        }

        @Override
        public double position(double score) {
            return score;
        }
    };

    double score(double position);

    double position(double score);

    default double probability(double from, double to) {
        return StandardNormal.between(score(from), score(to));
    }
}
