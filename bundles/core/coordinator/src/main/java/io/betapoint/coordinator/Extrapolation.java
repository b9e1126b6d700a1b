package io.betapoint.coordinator;

import io.betapoint.api.Interval;
import io.betapoint.api.Warning;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.method.Estimate;
import io.betapoint.coordinator.space.Marginals;
import io.betapoint.coordinator.space.Transform;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Notices when pf rests on the tail of a measured variable, where no value was measured. */
final class Extrapolation {
    private Extrapolation() {}

    static Optional<Warning> warning(Transform transform, Estimate estimate) {
        Marginals marginals = transform.marginals();
        List<double[]> points = estimate.designPoints().stream()
                .map(point -> transform.toPhysical(point.u()))
                .toList();
        List<String> beyond = new ArrayList<>();
        for (int i = 0; i < marginals.names().size(); i++) {
            Distribution distribution = marginals.get(i);
            Interval range = distribution.observedRange().orElse(null);
            if (range == null) {
                continue;
            }
            int variable = i;
            // Without a design point, the sign is that the tails alone hold more probability than pf.
            double outside = StandardNormal.cdf(distribution.toStandard(range.lower()))
                    + StandardNormal.cdf(-distribution.toStandard(range.upper()));
            if (points.isEmpty()
                    ? estimate.pf() < outside
                    : points.stream().anyMatch(x -> !range.contains(x[variable]))) {
                beyond.add(marginals.names().get(i));
            }
        }
        if (beyond.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "extrapolated",
                "pf may rest on values of " + beyond.stream().limit(10).collect(Collectors.joining(", "))
                        + " beyond the measured ones, where the data say nothing; fit a family whose tail is known"));
    }
}
