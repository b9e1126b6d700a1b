package io.betapoint.method.guided;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.designpoint.ReducedCoordinates;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Search;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Integrates a Kriging surrogate, and corrects the integral by real samples drawn where the surrogate may be wrong. The
 * sum is unbiased whatever the surrogate. The idea is Dubourg, Sudret and Deheeger's, with a difference in place of
 * their ratio.
 */
@Component(property = Service.NAME + "=guided-sampling")
public final class GuidedSampling implements Method {
    private static final Option GIVE_UP = Option.number(
                    "give_up",
                    0.1,
                    1000,
                    "Give up where one sample's cov is above this; plain importance sampling has 2 to 3")
            .byDefault("12");

    /** How often a check that goes badly may send the surrogate back to learn. */
    private static final int RETRIES = 3;

    @Override
    public String summary() {
        return "Samples the real model where a Kriging surrogate is unsure, and corrects the surrogate's pf";
    }

    @Override
    public List<Option> options() {
        return List.of(GIVE_UP);
    }

    @Override
    public boolean usesSolver() {
        return true;
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        DesignPointSearches searches = DesignPointSearches.of(g);
        Search search = searches.all(context);
        ReducedCoordinates features = new ReducedCoordinates(g.dimension(), search.designPoints());
        Estimate.Builder estimate;
        if (searches.centres().isEmpty()) {
            estimate = refusal("no-failure-region", "no point across the surface was found to start from; use subset");
        } else if (features.size() > ReducedCoordinates.MAX_SIZE) {
            estimate = refusal(
                    "too-many-directions",
                    "the design points span more than " + ReducedCoordinates.MAX_SIZE
                            + " directions; use importance-sampling");
        } else {
            estimate = sample(searches, features, context);
            searches.doubts(context).forEach(estimate::warning);
        }
        return estimate.designPoints(search.designPoints())
                .history(search.history())
                .build();
    }

    private static Estimate.Builder sample(DesignPointSearches g, ReducedCoordinates features, Context context) {
        Learning learning = new Learning(g, features, context);
        for (int attempt = 0; ; attempt++) {
            Pool pool = learning.refine();
            boolean fixed = context.analysis().samples().isPresent();
            if (!fixed && !(pool.unitCov() <= context.number(GIVE_UP))) {
                return poor(learning);
            }
            Check check = new Check(g.limitState(), learning, pool, context);
            boolean mayRetry = !fixed && attempt < RETRIES && learning.hasRoom();
            Optional<Estimate.Builder> estimate = check.run(
                    mayRetry ? Math.min(context.number(GIVE_UP), check.surprising()) : context.number(GIVE_UP));
            if (estimate.isPresent()) {
                return estimate.get();
            }
            if (!mayRetry) {
                return poor(learning);
            }
            check.teach();
        }
    }

    private static Estimate.Builder poor(Learning learning) {
        return refusal(
                "poor-surrogate",
                "Kriging on " + learning.guide().size()
                        + " points does not follow g well enough to guide the samples; use cross-entropy or subset");
    }

    private static Estimate.Builder refusal(String code, String message) {
        return Estimate.builder(Status.INCONCLUSIVE).warning(new Warning(code, message));
    }
}
