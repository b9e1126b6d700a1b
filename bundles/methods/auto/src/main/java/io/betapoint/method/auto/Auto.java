package io.betapoint.method.auto;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.api.Analysis;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.StoppedException;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Surveys g with cheap methods, and has the samplers that are installed check pf on the real model. */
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
    public Estimate estimate(LimitState g, Context context) {
        Survey survey = new Survey(DesignPointSearches.of(g), context);
        Estimate checked;
        try {
            survey.run();
            checked = check(survey, context);
        } catch (StoppedException stop) {
            checked = Estimate.inconclusive(stop.warning());
        }
        return survey.explain(checked);
    }

    /** The first sampler that comes to a figure; or else the best that any gave. */
    private static Estimate check(Survey survey, Context context) {
        Estimate best = null;
        List<Analysis> samplers = Samplers.suitable(survey, context);
        for (Analysis sampler : samplers) {
            String name = sampler.setting("method").orElseThrow().text("method");
            Estimate estimate =
                    context.estimate(survey.g().limitState(), sampler).orElse(null);
            if (estimate == null) {
                survey.note(name + " is not installed");
                continue;
            }
            Optional<Warning> stop = estimate.warnings().stream()
                    .filter(warning -> List.of("budget-exhausted", "cancelled").contains(warning.code()))
                    .findFirst();
            if (estimate.status() == Status.VERIFIED) {
                survey.note("pf was checked by " + name);
                return estimate;
            }
            if (best == null || !Double.isNaN(estimate.pf()) || Double.isNaN(best.pf())) {
                best = estimate;
            }
            if (stop.isPresent()) {
                survey.note("the check by " + name + " was cut" + " short");
                return best.warnings().contains(stop.get())
                        ? best
                        : best.toBuilder().inconclusive(stop.get()).build();
            }
            survey.note(name + " came to no checked" + " figure"
                    + estimate.warnings().stream()
                            .findFirst()
                            .map(reason -> " (" + reason.code() + ")")
                            .orElse(""));
            if (estimate.interval().isPresent() && name.equals("subset")) {
                // What plain sampling could add to its bound would take a million calls.
                break;
            }
        }
        return best != null
                ? best
                : Estimate.inconclusive(
                        new Warning("unchecked", "no sampling method is installed that could check pf"));
    }
}
