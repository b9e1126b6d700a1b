package io.betapoint.coordinator.analysis;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Tangent;
import io.betapoint.probability.transform.Transformation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Notices when pf rests on the tail of a measured variable, where no value was measured. */
public final class ExtrapolationWarning {
    private ExtrapolationWarning() {}

    public static Optional<Warning> warning(Transformation transformation, Estimate estimate) {
        List<String> beyond = transformation.extrapolatedVariables(
                estimate.designPoints().stream().map(Tangent::u).toList(), estimate.pf());
        if (beyond.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "extrapolated",
                "pf may rest on values of " + beyond.stream().limit(10).collect(Collectors.joining(", "))
                        + " beyond the measured ones, where the data say nothing; fit a family whose tail is known"));
    }
}
