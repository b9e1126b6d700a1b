package io.betapoint.algorithms.expansion;

import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.algorithms.system.SystemSearch;
import io.betapoint.api.Limits;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.DesignPointCache;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import java.util.List;
import java.util.Optional;

/** A method that approximates pf by expanding g at its design points. It is inconclusive if the search finds none. */
public abstract class DesignPointMethod implements Method {
    /** Adds the probability at one design point to an estimate, or the reason that there is none. */
    protected abstract void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate);

    /** Whether a problem too large for a Hessian should be refused before the search spends any call. */
    protected boolean needsHessian() {
        return false;
    }

    /** What the expansion at a design point will ask of g, so that {@code --batch} can put it into shared rounds. */
    protected List<Runnable> requests(LimitState g, Tangent point) {
        return needsHessian() ? List.of(() -> g.hessian(point.u())) : List.of();
    }

    /** Whether the expansion at one design point already counts the region at another, which is then left out. */
    protected boolean covers(LimitState g, Tangent point, Tangent other) {
        return false;
    }

    /**
     * Whether results at several design points can be combined. If not, the method takes the nearest point and warns.
     */
    protected boolean isLocal() {
        return true;
    }

    @Override
    public final boolean usesSolver() {
        return true;
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        if (needsHessian()) {
            Limits.requireHessian(g.dimension());
        }
        Optional<Modes> modes = g.ability(Modes.class);
        Optional<SystemSearch> system = modes.map(all -> SystemSearch.of(g, all, context));
        Search search = system.map(SystemSearch::merged)
                .or(() -> g.ability(DesignPointCache.class).flatMap(DesignPointCache::search))
                .orElseGet(() -> context.search(g));
        if (!search.converged()) {
            return Estimate.builder(Status.INCONCLUSIVE).search(search).build();
        }
        Estimate.Builder estimate = Estimate.builder(Status.APPROXIMATE).search(search);
        try {
            if (system.isPresent()) {
                new DesignPointUnion(this, search, context, estimate).ofSystem(modes.orElseThrow(), system.get());
                if (system.get().missing().stream()
                        .anyMatch(reason -> !reason.code().equals("no-failure-region"))) {
                    estimate.status(Status.INCONCLUSIVE);
                }
            } else if (search.designPoints().size() > 1 && isLocal()) {
                new DesignPointUnion(this, search, context, estimate).ofPoints(g, search);
            } else {
                if (search.designPoints().size() > 1) {
                    estimate.warning(
                            new Warning("several-design-points", "pf counts only the nearest of the design points"));
                }
                context.prefetch(requests(g, search.designPoints().get(0)));
                expand(g, search.designPoints().get(0), context, estimate);
            }
        } catch (StoppedException stop) {
            estimate.inconclusive(stop.warning());
        } catch (NotANumberException e) {
            if (!context.analysis().errorsAreFailures()) {
                throw e;
            }
            estimate.inconclusive(FailedPoints.cannotGoOn(e));
        }
        return estimate.build();
    }
}
