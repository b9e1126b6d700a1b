package io.betapoint.commands.json;

import io.betapoint.api.DataTable;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import java.io.IOException;
import java.io.PrintWriter;

/** The JSON of {@code run}. */
public final class ResultJson {
    private ResultJson() {}

    public static void write(String name, Result result, PrintWriter out) throws IOException {
        JsonWriter.document(out, json -> {
            json.put("name", name)
                    .put("method", result.method())
                    .put("dimension", result.dimension())
                    .put("seed", result.seed());
            figures(json, result);
            json.put("reduction", result.reduction().map(ResultJson::reduction))
                    .put("reused_calls", result.reusedCalls())
                    .put("rounds", result.rounds())
                    .put("field", result.field().map(FailureMapJson::of))
                    .put("figures", result.figures())
                    .put("tables", tables(result))
                    .put("importance", result.importance())
                    .each("modes", result.modes(), ResultJson::mode)
                    .each("sensitivities", result.sensitivities(), ResultJson::sensitivity)
                    .each("design_points", result.designPoints(), ResultJson::designPoint)
                    .each("history", result.history(), ResultJson::iteration)
                    .each("services", result.services(), service -> object -> ServicesJson.identity(object, service));
        });
    }

    /** Writes the keys that {@code run} shares with the rows of a sweep and of a comparison. */
    static void figures(JsonWriter json, Result result) throws IOException {
        json.put("status", result.status().toString())
                .put("pf", result.pf())
                .put("beta", result.beta())
                .put("interval", result.interval())
                .put("cov", result.cov())
                .put("calls", result.calls())
                .put("gradient_calls", result.gradientCalls())
                .put("alternatives", result.alternatives())
                .each("warnings", result.warnings(), ResultJson::warning)
                .put("notes", result.notes());
    }

    private static JsonWriter.Fields warning(Warning warning) {
        return json -> json.put("code", warning.code()).put("message", warning.message());
    }

    private static JsonWriter.Fields reduction(Result.Reduced reduced) {
        return json -> json.put("important", reduced.important()).put("beta_unimportant", reduced.betaUnimportant());
    }

    private static JsonWriter.Fields iteration(Result.Iteration point) {
        return json -> json.put("beta", point.beta()).put("g", point.g()).put("u", point.u());
    }

    private static JsonWriter.Fields designPoint(Result.DesignPoint point) {
        return json -> json.put("beta", point.beta()).put("u", point.u()).put("x", point.x());
    }

    private static JsonWriter.Fields tables(Result result) {
        return json -> {
            for (DataTable table : result.tables()) {
                json.put(table.name(), (JsonWriter.Fields)
                        object -> object.put("columns", table.columns()).put("rows", table.rows()));
            }
        };
    }

    private static JsonWriter.Fields mode(Result.Mode mode) {
        return json -> json.put("name", mode.name()).put("share", mode.share()).put("beta", mode.beta());
    }

    private static JsonWriter.Fields sensitivity(Result.Sensitivity one) {
        return json -> json.put("name", one.name())
                .put("parameter", one.parameter())
                .put("beta", one.beta())
                .put("pf", one.pf());
    }
}
