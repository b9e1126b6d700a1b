package io.betapoint.method.bound;

import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the planes of the regions say without samples. */
final class FirstOrder {
    private FirstOrder() {}

    /** The sum over the outputs of the probability of each one's nearest region. */
    static double pf(List<FailureRegion> regions) {
        return betas(regions).values().stream()
                .mapToDouble(beta -> StandardNormal.cdf(-beta))
                .sum();
    }

    /** The beta of the nearest region that each output bounds, by the output's index. */
    static Map<Integer, Double> betas(List<FailureRegion> regions) {
        Map<Integer, Double> betas = new TreeMap<>();
        for (FailureRegion region : regions) {
            region.planes().forEach(plane -> betas.merge(plane.output(), region.beta(), Math::min));
        }
        return betas;
    }
}
