package io.betapoint.method.bound;

import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the planes of the regions say without samples. */
final class FirstOrder {
    private FirstOrder() {}

    /** The sum over the design points, or over each output's nearest plane if that is more. */
    static double pf(List<FailureRegion> regions) {
        Stream<Double> ofPoints =
                regions.stream().filter(FailureRegion::isMinimum).map(FailureRegion::beta);
        return Math.max(sum(ofPoints), sum(betas(regions).values().stream()));
    }

    private static double sum(Stream<Double> betas) {
        return betas.mapToDouble(beta -> StandardNormal.cdf(-beta)).sum();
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
