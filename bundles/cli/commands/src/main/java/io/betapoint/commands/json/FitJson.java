package io.betapoint.commands.json;

import io.betapoint.api.DataFits;
import java.io.IOException;
import java.io.PrintWriter;

/** The JSON of {@code fit}. */
public final class FitJson {
    private FitJson() {}

    public static void write(DataFits fits, DataFits.FamilyFit chosen, String line, PrintWriter out)
            throws IOException {
        JsonWriter.document(
                out,
                json -> json.put("count", fits.data().rows().size())
                        .put("distribution", chosen.family())
                        .put("line", line)
                        .each("families", fits.ranking(), FitJson::family)
                        .put("refused", fits.refused())
                        .each(
                                "data",
                                fits.data().rows(),
                                row -> point -> point.put("x", row.get(1)).put("u", row.get(0))));
    }

    private static JsonWriter.Fields family(DataFits.FamilyFit fit) {
        return json -> json.put("distribution", fit.family())
                .put("parameters", fit.parameters())
                .put("log_likelihood", fit.logLikelihood())
                .put("aic", fit.aic())
                .put("anderson_darling", fit.andersonDarling())
                .put("q001", fit.tails().lower())
                .put("q999", fit.tails().upper())
                .put("predictive", fit.hasPredictive());
    }
}
