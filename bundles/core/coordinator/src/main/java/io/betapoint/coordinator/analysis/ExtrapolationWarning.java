package io.betapoint.coordinator.analysis;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Tangent;
import io.betapoint.probability.transform.Transformation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Warns when pf depends on a tail of a variable that lies beyond the data it was fitted to. */
public final class ExtrapolationWarning {

    /** Keeps the warning to a line or two. */
    private static final int MAX_LISTED_NAMES = 10;

    private ExtrapolationWarning() {}

    public static Optional<Warning> warning(Transformation transformation, Estimate estimate) {
        List<String> beyond = transformation.extrapolatedVariables(
                estimate.designPoints().stream().map(Tangent::u).toList(), estimate.pf());
        if (beyond.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "extrapolated",
                "pf may rest on values of "
                        + beyond.stream().limit(MAX_LISTED_NAMES).collect(Collectors.joining(", "))
                        + " beyond the measured ones, where the data say nothing; extend them, or fit a"
                        + " family whose tail is known"));
    }
}
