package io.betapoint.method.auto;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.StoppedException;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * The default method. It finds the nearest design point, has the cheapest suitable sampler find all failure regions and
 * check pf on the real model, and puts the first- and second-order figures beside the result.
 */
@Component(property = {Service.NAME + "=auto", Service.DEFAULT + "=true"})
public final class Auto implements Method {
    @Override
    public String summary() {
        return "A checked pf for few calls: finds the failure regions, and samples the real model there";
    }

    @Override
    public boolean usesSolver() {
        return true;
    }

    @Override
    public Estimate estimate(LimitState given, Context context) {
        DesignPointSearches searches = DesignPointSearches.of(given);
        LimitState g = searches.limitState();
        List<String> route = new ArrayList<>();
        Approximations approximations = new Approximations(searches, context, route::add);
        Estimate checked;
        try {
            approximations.findNearestPoint();
            checked = new SamplerSequence(searches, context, route::add).run();
        } catch (StoppedException stop) {
            checked = Estimate.inconclusive(stop.warning());
        }
        Estimate compared = approximations.addTo(checked).notesFirst(route).build();
        return compared.status() == Status.VERIFIED ? CrossCheck.of(compared, g, context) : compared;
    }
}
