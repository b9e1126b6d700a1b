package io.betapoint.coordinator.registry;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.PointMass;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Wraps a family's distribution, so that an exception or a NaN from it is reported with the family's name. */
final class GuardedDistribution implements Distribution {
    /**
     * The normal density underflows near 39, so far beyond that a correct derivative may be zero times infinity. Only a
     * diverging search goes there.
     */
    private static final double MAX_CHECKED_DERIVATIVE_U = 60;

    private final Distribution distribution;
    private final ServiceHandle<?> family;

    GuardedDistribution(Distribution distribution, ServiceHandle<?> family) {
        this.distribution = distribution;
        this.family = family;
    }

    @Override
    public double fromStandard(double u) {
        return map(Distribution::fromStandard, u, Double.MAX_VALUE, "the value at u = ");
    }

    @Override
    public boolean isNormal() {
        return family.attempt(distribution::isNormal);
    }

    @Override
    public boolean isDiscrete() {
        return family.attempt(distribution::isDiscrete);
    }

    @Override
    public List<PointMass> masses() {
        return family.attempt(() -> List.copyOf(distribution.masses()));
    }

    @Override
    public double toStandard(double x) {
        return map(Distribution::toStandard, x, Double.MAX_VALUE, "the standard value at x = ");
    }

    @Override
    public double derivative(double u) {
        return map(Distribution::derivative, u, MAX_CHECKED_DERIVATIVE_U, "the derivative at u = ");
    }

    @Override
    public double logDensity(double x) {
        return family.attempt(() -> distribution.logDensity(x));
    }

    @Override
    public double mean() {
        return family.attempt(distribution::mean);
    }

    @Override
    public double std() {
        return family.attempt(distribution::std);
    }

    @Override
    public Map<String, Double> parameters() {
        // Copy the map, since an inspection that held the family's own would keep its bundle in memory.
        return family.attempt(() -> Collections.unmodifiableMap(new LinkedHashMap<>(distribution.parameters())));
    }

    @Override
    public Optional<Interval> observedRange() {
        return family.attempt(distribution::observedRange);
    }

    private double map(Mapping mapping, double argument, double reach, String what) {
        double value;
        try {
            value = mapping.apply(distribution, argument);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw family.fault(e);
        }
        if (Double.isNaN(value) && Math.abs(argument) <= reach) {
            throw family.fault(what + argument + " is not a number", null);
        }
        return value;
    }

    private interface Mapping {
        double apply(Distribution distribution, double argument);
    }
}
