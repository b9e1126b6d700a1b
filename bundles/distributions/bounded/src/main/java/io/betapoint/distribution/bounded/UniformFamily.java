package io.betapoint.distribution.bounded;

import io.betapoint.api.Interval;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** A constant density from lower to upper. */
@Component(service = DistributionFamily.class, property = Service.NAME + "=uniform")
public final class UniformFamily extends SimpleFamily {
    public UniformFamily() {
        super("Uniform", ParameterSet.of("lower", "upper"), ParameterSet.MOMENTS);
    }

    @Override
    public Distribution create(Parameters parameters) {
        Interval range;
        if (parameters.has("mean")) {
            double reach = Math.sqrt(3) * parameters.positive("std");
            range = new Interval(parameters.number("mean") - reach, parameters.number("mean") + reach);
        } else {
            range = Bounded.range(parameters);
        }
        return new Bounded(range, new Flat(), new Flat(), Map.of());
    }

    private record Flat() implements Bounded.Side {
        @Override
        public double density(double distance) {
            return 1;
        }

        @Override
        public double within(double distance) {
            return distance;
        }

        @Override
        public double distance(double p) {
            return p;
        }

        @Override
        public double mean() {
            return 0.5;
        }

        @Override
        public double std() {
            return Math.sqrt(1 / 12.0);
        }
    }
}
