package io.betapoint.method.guided;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.region.GlobalSearch;
import io.betapoint.algorithms.region.RegionAudit;
import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.StoppedException;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Finds the failure regions, gives each smooth branch of g a surrogate, and corrects the surrogate's integral by
 * samples of the real model. The idea of the correction is Dubourg, Sudret and Deheeger's, with a difference in place
 * of their ratio.
 */
@Component(
        property = {
            Service.NAME + "=guided-sampling",
            SamplerDeclaration.CALLS + "=600",
            SamplerDeclaration.PLACEMENT + "=search"
        })
public final class GuidedSampling implements Method {
    private static final Option GIVE_UP = Option.number(
                    "give_up",
                    0.1,
                    1000,
                    "Give up where one sample's cov is above this; plain importance sampling has 2 to 3")
            .byDefault("12");

    /** Each further round needs a region that all before it missed, so more than this means a surface beyond us. */
    private static final int MAX_ROUNDS = 12;

    /**
     * A check refutes the surrogate if one sample's cov is this many times the planned one, and no better than that of
     * plain importance sampling. Its interval would be unreliable, so the surrogate learns from it and is checked anew.
     */
    private static final double REFUTING_RATIO = 3;

    private static final double REFUTING_UNIT_COV = 1.5;

    /** A surrogate that was refuted this often has a fault that more samples do not mend. */
    private static final int MAX_RETRIES = 2;

    @Override
    public String summary() {
        return "Samples the real model where a surrogate of each mode is unsure, and corrects the surrogate's pf";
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
        RegionSearch search = GlobalSearch.begin(searches, context);
        search.explore();
        if (search.regions().isEmpty()) {
            search.complete(0);
        }
        if (search.regions().isEmpty()) {
            Estimate.Builder none =
                    refusal("no-failure-region", "no point across the surface was found to start from; use subset");
            return withSearch(none, search, 0, searches, context);
        }
        AdaptiveSurrogate model = new AdaptiveSurrogate(search, context);
        Estimate.Builder estimate = sample(g, search, model, context);
        return withSearch(estimate, search, model.beta(), searches, context);
    }

    private static Estimate withSearch(
            Estimate.Builder estimate,
            RegionSearch search,
            double beta,
            DesignPointSearches searches,
            Context context) {
        try {
            Search found = GlobalSearch.store(search, beta, searches, context);
            RegionAudit.record(
                    found, estimate.designPoints(found.designPoints()).history(found.history()));
            if (search.archive().firstError().isPresent() && found.warnings().isEmpty()) {
                estimate.note("the model had no value at some far points, too unlikely to move pf by 1%");
            }
        } catch (StoppedException stop) {
            if (!estimate.build().warnings().contains(stop.warning())) {
                estimate.inconclusive(stop.warning());
            }
        }
        return estimate.build();
    }

    private static Estimate.Builder sample(
            LimitState g, RegionSearch search, AdaptiveSurrogate model, Context context) {
        double maxUnitCov = context.number(GIVE_UP);
        TrainingSchedule training = new TrainingSchedule(model, search, context);
        int retries = 0;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double unitCov = training.train();
            if (model.completeSearch()) {
                model.rebuild();
                continue;
            }
            if (context.analysis().samples().isEmpty() && !(unitCov <= maxUnitCov)) {
                break;
            }
            DifferenceEstimator check = new DifferenceEstimator(g, search, model, context);
            try {
                DifferenceEstimator.Outcome outcome = check.run(
                        unitCov,
                        retries < MAX_RETRIES
                                ? Math.min(maxUnitCov, Math.max(REFUTING_UNIT_COV, REFUTING_RATIO * unitCov))
                                : maxUnitCov);
                if (outcome == DifferenceEstimator.Outcome.FINISHED) {
                    return check.conclude();
                }
                if (outcome == DifferenceEstimator.Outcome.TOO_COSTLY && ++retries > MAX_RETRIES) {
                    break;
                }
            } catch (StoppedException stop) {
                return check.conclude().inconclusive(stop.warning());
            }
            model.keep(check.lessons());
            model.rebuild();
        }
        return refusal(
                "poor-surrogate",
                "a surrogate from " + model.samples().size()
                        + " samples does not follow g well enough to guide the check; use cross-entropy or subset");
    }

    private static Estimate.Builder refusal(String code, String message) {
        return Estimate.builder(Status.INCONCLUSIVE).warning(new Warning(code, message));
    }
}
