package io.betapoint.distribution.extremevalue;

import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;

class ExtremeValueTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of(
                "gumbel",
                new GumbelFamily(),
                "gumbel_min",
                new GumbelMinFamily(),
                "weibull",
                new WeibullFamily(),
                "frechet",
                new FrechetFamily(),
                "gev",
                new GevFamily(),
                "exponential",
                new ExponentialFamily(),
                "rayleigh",
                new RayleighFamily());
    }
}
