package io.betapoint.distribution.lognormal;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.ExponentiatedDistribution;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * The lognormal distribution, F(x) = Phi((ln(x - location) - mu_log) / sigma_log) for x &gt; location, with sigma_log
 * &gt; 0. Given the moments, and with m = mean - location, sigma_log^2 = ln(1 + (std / m)^2) and mu_log = ln(m) -
 * sigma_log^2 / 2.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=lognormal")
public final class LognormalFamily extends SimpleFamily {
    public LognormalFamily() {
        super(
                "Lognormal: its logarithm is normal",
                ParameterSet.MOMENTS.withOptional("location"),
                ParameterSet.of("mu_log", "sigma_log").withOptional("location"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double location = parameters.number("location", 0);
        if (parameters.has("mu_log")) {
            return new Lognormal(parameters.number("mu_log"), parameters.positive("sigma_log"), location);
        }
        double excess = parameters.above("mean", location, parameters.has("location") ? "location" : "0") - location;
        double variance = logVariance(parameters.positive("std") / excess);
        return new Lognormal(Math.log(excess) - variance / 2, Math.sqrt(variance), location);
    }

    private static double logVariance(double cov) {
        return Math.log1p(cov * cov);
    }

    @Override
    public Optional<Distribution> predictive(Parameters parameters) {
        // A cov fixes sigma_log only where there is no shift.
        if (!MeasuredValues.hasAtMost(parameters, "location", "sigma_log")
                && !MeasuredValues.hasAtMost(parameters, "cov")) {
            return Optional.empty();
        }
        MeasuredValues logarithms = MeasuredValues.logarithms(parameters);
        double location = parameters.number("location", 0);
        if (MeasuredValues.hasAtMost(parameters, "location")) {
            return Optional.of(new ExponentiatedDistribution(logarithms.normalPredictive(), location, false));
        }
        double sigma = parameters.has("cov")
                ? Math.sqrt(logVariance(parameters.positive("cov")))
                : parameters.positive("sigma_log");
        return Optional.of(new Lognormal(logarithms.mean(), sigma * logarithms.predictiveWidening(), location));
    }

    private record Lognormal(double mu, double sigma, double location) implements Distribution {
        @Override
        public double fromStandard(double u) {
            return location + Math.exp(mu + sigma * u);
        }

        @Override
        public double toStandard(double x) {
            return (Math.log(Math.max(x - location, 0)) - mu) / sigma;
        }

        @Override
        public double derivative(double u) {
            return sigma * Math.exp(mu + sigma * u);
        }

        @Override
        public double mean() {
            return location + Math.exp(mu + sigma * sigma / 2);
        }

        @Override
        public double std() {
            return Math.exp(mu + sigma * sigma / 2) * Math.sqrt(Math.expm1(sigma * sigma));
        }

        @Override
        public Map<String, Double> parameters() {
            return location == 0
                    ? Map.of("mu_log", mu, "sigma_log", sigma)
                    : Map.of("mu_log", mu, "sigma_log", sigma, "location", location);
        }
    }
}
