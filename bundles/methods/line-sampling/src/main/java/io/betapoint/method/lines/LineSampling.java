package io.betapoint.method.lines;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Search;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Line sampling after Koutsourelakis, Pradlwarter and Schueller, with a direction for each design point. */
@Component(property = Service.NAME + "=line-sampling")
public final class LineSampling implements Method {
    private static final int FIRST_ROUND = 32;

    @Override
    public String summary() {
        return "Integrates along random lines that run parallel to the design points' directions";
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
        if (!search.converged()) {
            return Estimate.builder(Status.INCONCLUSIVE)
                    .search(search)
                    .note("the lines need a design point for their direction; subset and directional need none")
                    .build();
        }
        LineSampler lines = new LineSampler(g, search.designPoints(), context);
        Estimate.Builder estimate = SequentialSampling.run(lines, FIRST_ROUND, context)
                .designPoints(search.designPoints())
                .history(search.history());
        searches.doubts(context).forEach(estimate::warning);
        return lines.into(estimate).build();
    }
}
