package io.betapoint.commands.json;

import io.betapoint.api.Lifetime;
import io.betapoint.api.Result;
import io.betapoint.api.Updating;
import java.io.IOException;

/** The keys of a result with time or observations. */
final class LayersJson {
    private LayersJson() {}

    static void write(JsonWriter json, Result result) throws IOException {
        if (result.lifetime().isPresent()) {
            Lifetime life = result.lifetime().get();
            json.each("curve", life.curve(), LayersJson::step).put("service_life", life.serviceLife());
        }
        if (result.updating().isPresent()) {
            Updating update = result.updating().get();
            json.put("prior", prior(update.prior()))
                    .put("evidence", update.evidence())
                    .put("posterior", ResultJson.byName(update.posterior(), LayersJson::moments));
        }
    }

    private static JsonWriter.Fields step(Lifetime.Step step) {
        return json -> json.put("t", step.t())
                .put("pf", step.pf())
                .put("beta", step.beta())
                .put("interval", step.interval())
                .put("hazard", step.hazard());
    }

    private static JsonWriter.Fields prior(Updating.Prior prior) {
        return json -> {
            json.put("status", prior.status().toString())
                    .put("pf", prior.pf())
                    .put("beta", prior.beta())
                    .put("interval", prior.interval());
            if (!prior.curve().isEmpty()) {
                json.each("curve", prior.curve(), LayersJson::step);
            }
        };
    }

    private static JsonWriter.Fields moments(Updating.Moments moments) {
        return json -> json.put("mean", moments.mean())
                .put("std", moments.std())
                .put("prior_mean", moments.priorMean())
                .put("prior_std", moments.priorStd());
    }
}
