package io.betapoint.method.importance;

import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Search;
import io.betapoint.numerics.sampling.Density;
import io.betapoint.numerics.sampling.DensitySampling;
import io.betapoint.numerics.sampling.Rounds;
import io.betapoint.numerics.search.Explored;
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
        return List.of(Rounds.LIMIT);
    }

    @Override
    public boolean usesSolver() {
        return true;
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        Explored explored = Explored.of(g);
        Search search = explored.all(context);
        List<double[]> centres = explored.centres();
        Density density = centres.isEmpty() ? Density.round(g.dimension(), 1) : Density.widelyAbout(centres);
        Estimate.Builder estimate = DensitySampling.estimate(g, density, context)
                .designPoints(search.designPoints())
                .history(search.history());
        if (centres.isEmpty()) {
            estimate.note("no design point was found, so the samples are plain Monte Carlo's");
        } else {
            explored.doubts(context).forEach(estimate::warning);
        }
        return estimate.build();
    }
}
