package io.betapoint.numerics.search;

import io.betapoint.api.Limits;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;

/** A method that builds on the nearest design point, and on nothing if the search found none. */
public abstract class Expansion implements Method {
    /** Completes an estimate that already holds the search. */
    protected abstract void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate);

    /** Whether a problem too large for a Hessian should be refused before the search spends any call. */
    protected boolean needsHessian() {
        return false;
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
        Search search = context.search(g);
        if (!search.converged()) {
            return Estimate.builder(Status.INCONCLUSIVE).search(search).build();
        }
        Estimate.Builder estimate = Estimate.builder(Status.APPROXIMATE).search(search);
        if (search.designPoints().size() > 1) {
            estimate.warning(new Warning("several-design-points", "pf counts only the nearest of the design points"));
        }
        try {
            expand(g, search.designPoints().get(0), context, estimate);
        } catch (StoppedException stop) {
            estimate.inconclusive(stop.warning());
        }
        return estimate.build();
    }
}
