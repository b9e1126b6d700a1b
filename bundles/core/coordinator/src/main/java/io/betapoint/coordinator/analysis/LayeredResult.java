package io.betapoint.coordinator.analysis;

import io.betapoint.api.DataTable;
import io.betapoint.api.Lifetime;
import io.betapoint.api.Updating;
import io.betapoint.api.method.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** An estimate, with what the layers for time and observations add to it. */
record LayeredResult(Estimate estimate, Optional<Lifetime> lifetime, Optional<Updating> updating) {
    static LayeredResult of(Estimate estimate) {
        return new LayeredResult(estimate, Optional.empty(), Optional.empty());
    }

    record LifeCurve(
            List<Lifetime.Step> curve,
            OptionalDouble survivedUntil,
            OptionalDouble targetBeta,
            OptionalDouble serviceLife,
            Map<String, Double> observationTimes)
            implements Lifetime {}

    record Update(
            Updating.Prior prior,
            OptionalDouble evidence,
            Map<String, Updating.Moments> posterior,
            List<DataTable> densities)
            implements Updating {}
}
