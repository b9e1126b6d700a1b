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

/**
 * The uniform distribution, F(x) = (x - lower) / (upper - lower) on [lower, upper]. Given the moments, the bounds are
 * mean &plusmn; sqrt(3) std.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=uniform")
public final class UniformFamily extends SimpleFamily {
    public UniformFamily() {
        super("Uniform", ParameterSet.of("lower", "upper"), ParameterSet.MOMENTS);
    }

    @Override
    public Distribution create(Parameters parameters) {
        Interval range;
        if (parameters.has("mean")) {
            double halfWidth = Math.sqrt(3) * parameters.positive("std");
            range = new Interval(parameters.number("mean") - halfWidth, parameters.number("mean") + halfWidth);
        } else {
            range = BoundedDistribution.range(parameters);
        }
        return new BoundedDistribution(range, new UnitUniform(), new UnitUniform(), Map.of());
    }

    private record UnitUniform() implements BoundedDistribution.FromBound {
        @Override
        public double density(double distance) {
            return 1;
        }

        @Override
        public double cdf(double distance) {
            return distance;
        }

        @Override
        public double quantile(double p) {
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
