package io.betapoint.distribution.lognormal;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/**
 * The lognormal distribution, F(x) = Phi((ln x - mu_log) / sigma_log) for x &gt; 0, with sigma_log &gt; 0. Given the
 * moments, sigma_log^2 = ln(1 + (std / mean)^2) and mu_log = ln(mean) - sigma_log^2 / 2.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=lognormal")
public final class LognormalFamily extends SimpleFamily {
    public LognormalFamily() {
        super("Lognormal: its logarithm is normal", ParameterSet.MOMENTS, ParameterSet.of("mu_log", "sigma_log"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        if (parameters.has("mu_log")) {
            return new Lognormal(parameters.number("mu_log"), parameters.positive("sigma_log"));
        }
        double mean = parameters.positive("mean");
        double cov = parameters.positive("std") / mean;
        double variance = Math.log1p(cov * cov);
        return new Lognormal(Math.log(mean) - variance / 2, Math.sqrt(variance));
    }

    private record Lognormal(double mu, double sigma) implements Distribution {
        @Override
        public double fromStandard(double u) {
            return Math.exp(mu + sigma * u);
        }

        @Override
        public double toStandard(double x) {
            return (Math.log(Math.max(x, 0)) - mu) / sigma;
        }

        @Override
        public double derivative(double u) {
            return sigma * fromStandard(u);
        }

        @Override
        public double mean() {
            return Math.exp(mu + sigma * sigma / 2);
        }

        @Override
        public double std() {
            return mean() * Math.sqrt(Math.expm1(sigma * sigma));
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("mu_log", mu, "sigma_log", sigma);
        }
    }
}
