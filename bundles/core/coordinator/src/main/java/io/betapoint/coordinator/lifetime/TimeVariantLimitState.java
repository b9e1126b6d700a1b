package io.betapoint.coordinator.lifetime;

import io.betapoint.algorithms.designpoint.ForwardingLimitState;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.TimeVariant;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.coordinator.instant.GaussianMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The limit state of a life, for a method that handles time itself. As a plain limit state it is that of time 0. */
public final class TimeVariantLimitState extends ForwardingLimitState implements TimeVariant {
    private final LifeModel model;

    private TimeVariantLimitState(LifeModel model) {
        super(model.at(WeightedPoint.WHOLE, GaussianMap.IDENTITY, 0, 0));
        this.model = model;
    }

    /** Runs such a method, and takes the curve out of its tables. */
    public static LifeOutcome estimate(LifeModel model, Function<LimitState, Estimate> method) {
        Estimate estimate = method.apply(new TimeVariantLimitState(model));
        Optional<FailureCurve> curve = estimate.tables().stream()
                .filter(table -> table.name().equals(CURVE)
                        && table.rows().size() == model.horizons().size())
                .findFirst()
                .map(table -> table.rows().stream()
                        .mapToDouble(row -> row.get(table.columns().indexOf("pf")))
                        .toArray())
                .map(pf -> FailureCurve.given(model.horizons(), pf));
        return new LifeOutcome(estimate, curve, 1);
    }

    @Override
    public List<Double> times() {
        return model.horizons().times().boxed().toList();
    }

    @Override
    public List<Load> loads() {
        return model.space().loads();
    }

    @Override
    public LimitState at(double t, Set<Integer> acting) {
        List<Load> pulses = model.space().pulses();
        long mask = IntStream.range(0, pulses.size())
                .filter(bit -> acting.contains(pulses.get(bit).variable()))
                .mapToLong(bit -> 1L << bit)
                .sum();
        return model.at(WeightedPoint.WHOLE, GaussianMap.IDENTITY, t, mask);
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return type == TimeVariant.class ? Optional.of(type.cast(this)) : g.ability(type);
    }
}
