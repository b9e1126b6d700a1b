package io.betapoint.method.importance;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.region.DesignPointSampling;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.ImportanceSampler;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.Search;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Importance sampling from a mixture q of normals about the design points: pf is the mean of I(g(u) &lt;= 0) phi(u) /
 * q(u).
 */
@Component(
        service = Method.class,
        property = {
            Service.NAME + "=importance-sampling",
            SamplerDeclaration.CALLS + "=8000",
            SamplerDeclaration.PLACEMENT + "=design_points"
        })
public final class ImportanceSampling extends DesignPointSampling {
    @Override
    public String summary() {
        return "Samples about every design point, and weights the samples";
    }

    @Override
    protected Optional<Estimate.Builder> sample(
            LimitState g, DesignPointSearches searches, Search search, Context context) {
        List<double[]> centres = searches.centres();
        return centres.isEmpty()
                ? Optional.empty()
                : Optional.of(ImportanceSampler.estimate(g, GaussianMixture.widelyAbout(centres), context));
    }

    @Override
    protected Estimate.Builder withoutDesignPoint(LimitState g, Search search, Context context) {
        return ImportanceSampler.estimate(g, GaussianMixture.isotropic(g.dimension(), 1), context)
                .designPoints(search.designPoints())
                .history(search.history())
                .note("no design point was found, so the samples are plain Monte Carlo's");
    }
}
