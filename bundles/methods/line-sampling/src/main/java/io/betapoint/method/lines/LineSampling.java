package io.betapoint.method.lines;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.region.DesignPointSampling;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.Search;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Line sampling (Koutsourelakis, Pradlwarter and Schueller 2004), with a direction for each design point. pf is the
 * mean, over random lines parallel to that direction, of Phi(-t), where t is the position at which a line crosses the
 * surface.
 */
@Component(
        service = Method.class,
        property = {
            Service.NAME + "=line-sampling",
            SamplerDeclaration.CALLS + "=10000",
            SamplerDeclaration.PLACEMENT + "=design_points"
        })
public final class LineSampling extends DesignPointSampling {
    /** Lines vary little on a nearly flat surface, so the pilot is just above the 30 scores that a run needs. */
    private static final int PILOT_LINES = 32;

    @Override
    public String summary() {
        return "Integrates along random lines that run parallel to the design points' directions";
    }

    @Override
    protected Optional<Estimate.Builder> sample(
            LimitState g, DesignPointSearches searches, Search search, Context context) {
        if (!search.converged()) {
            return Optional.empty();
        }
        LineSampler lines = new LineSampler(g, search.designPoints(), context);
        return Optional.of(lines.into(SequentialSampling.run(lines, PILOT_LINES, context)));
    }

    @Override
    protected Estimate.Builder withoutDesignPoint(LimitState g, Search search, Context context) {
        return Estimate.builder(Status.INCONCLUSIVE)
                .search(search)
                .note("the lines need a design point for their direction; subset and directional need none");
    }
}
