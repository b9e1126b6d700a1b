package io.betapoint.method.directional;

import io.betapoint.algorithms.region.RegionAudit;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Directional simulation (Deak 1980; Bjerager 1988). pf is the mean, over uniform random directions a, of P(g(R a)
 * &lt;= 0), where the radius R has the chi distribution.
 */
@Component(property = Service.NAME + "=directional")
public final class Directional implements Method {
    /** The pilot round is large enough to hit a region that fills a few percent of the directions. */
    private static final int PILOT_DIRECTIONS = 100;

    @Override
    public String summary() {
        return "Integrates along random rays from the origin; for a few variables and any shape";
    }

    @Override
    public List<Option> options() {
        return List.of(SequentialSampling.LIMIT);
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        DirectionalSampler directions = new DirectionalSampler(g, context);
        return RegionAudit.of(
                directions
                        .into(SequentialSampling.run(directions, PILOT_DIRECTIONS, context))
                        .build(),
                false,
                g,
                context);
    }
}
