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
 * The triangular distribution on [lower, upper], for lower &le; mode &le; upper. The density rises linearly from 0 at
 * lower to 2 / (upper - lower) at the mode, and falls linearly to 0 at upper.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=triangular")
public final class TriangularFamily extends SimpleFamily {
    public TriangularFamily() {
        super("Triangular", ParameterSet.of("lower", "mode", "upper"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        Interval range = BoundedDistribution.range(parameters);
        double mode = parameters.number("mode");
        if (!range.contains(mode)) {
            throw parameters.error("mode", "mode must lie between lower and upper, but is " + mode);
        }
        double width = range.upper() - range.lower();
        return new BoundedDistribution(
                range,
                new UnitTriangular((mode - range.lower()) / width),
                new UnitTriangular((range.upper() - mode) / width),
                Map.of("mode", mode));
    }

    /**
     * The triangular distribution on [0, 1]. Beyond the peak, F(d) = 1 - (1 - d)^2 / (1 - peak) is expanded, because
     * that form would cancel for a small d when the peak is at 0.
     */
    private record UnitTriangular(double peak) implements BoundedDistribution.FromBound {
        @Override
        public double density(double d) {
            return d < peak ? 2 * d / peak : 2 * (1 - d) / (1 - peak);
        }

        @Override
        public double cdf(double d) {
            return d < peak || peak == 1 ? d * d / peak : (d * (2 - d) - peak) / (1 - peak);
        }

        @Override
        public double quantile(double p) {
            return p < peak ? Math.sqrt(p * peak) : (p + peak - p * peak) / (1 + Math.sqrt((1 - p) * (1 - peak)));
        }

        @Override
        public double mean() {
            return (1 + peak) / 3;
        }

        @Override
        public double std() {
            return Math.sqrt((1 - peak + peak * peak) / 18);
        }
    }
}
