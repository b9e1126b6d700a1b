package io.betapoint.method.importance;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.ImportanceSampler;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Search;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Samples a mixture of unit normals, one about each design point. */
@Component(property = Service.NAME + "=importance-sampling")
public final class ImportanceSampling implements Method {
    @Override
    public String summary() {
        return "Samples about every design point, and weights the samples";
    }

    @Override
    public List<Option> options() {
        return List.of(SequentialSampling.LIMIT);
    }

    @Override
    public boolean usesSolver() {
        return true;
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        DesignPointSearches searches = DesignPointSearches.of(g);
        Search search = searches.all(context);
        List<double[]> centres = searches.centres();
        GaussianMixture density =
                centres.isEmpty() ? GaussianMixture.round(g.dimension(), 1) : GaussianMixture.widelyAbout(centres);
        Estimate.Builder estimate = ImportanceSampler.estimate(g, density, context)
                .designPoints(search.designPoints())
                .history(search.history());
        if (centres.isEmpty()) {
            estimate.note("no design point was found, so the samples are plain Monte Carlo's");
        } else {
            searches.doubts(context).forEach(estimate::warning);
        }
        return estimate.build();
    }
}
