package io.betapoint.commands.json;

import io.betapoint.api.CodeTarget;
import io.betapoint.api.DataTable;
import io.betapoint.api.PartialFactor;
import io.betapoint.api.Result;
import io.betapoint.api.TargetCheck;
import io.betapoint.api.Warning;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.function.Function;

/** The JSON of {@code run}. */
public final class ResultJson {
    private ResultJson() {}

    public static void write(String name, Result result, PrintWriter out) throws IOException {
        JsonWriter.document(out, json -> {
            all(json.put("name", name), result);
            json.each("services", result.services(), service -> object -> ServicesJson.identity(object, service));
        });
    }

    /** Writes the keys that {@code run} shares with each of a problem's cases. */
    static void all(JsonWriter json, Result result) throws IOException {
        json.put("method", result.method()).put("dimension", result.dimension()).put("seed", result.seed());
        figures(json, result);
        json.put("reduction", result.reduction().map(ResultJson::reduction))
                .put("reused_calls", result.reusedCalls())
                .put("rounds", result.rounds())
                .put("field", result.field().map(FailureMapJson::of))
                .put("figures", result.figures())
                .put("tables", tables(result))
                .put("importance", result.importance())
                .put("alpha", result.alpha())
                .put("partial_factors", byName(result.partialFactors(), ResultJson::partialFactor))
                .put("sobol", result.sobol().isEmpty() ? null : byName(result.sobol(), ResultJson::sobol))
                .each("modes", result.modes(), ResultJson::mode)
                .each("sensitivities", result.sensitivities(), ResultJson::sensitivity)
                .each("design_points", result.designPoints(), ResultJson::designPoint)
                .each("history", result.history(), ResultJson::iteration);
    }

    /** Writes the keys that {@code run} shares with the rows of a sweep and of a comparison. */
    static void figures(JsonWriter json, Result result) throws IOException {
        json.put("status", result.status().toString())
                .put("pf", result.pf())
                .put("beta", result.beta())
                .put("interval", result.interval())
                .put("cov", result.cov())
                .put("meets_target", result.meetsTarget())
                .each("targets", result.targets(), ResultJson::target)
                .put("calls", result.calls())
                .put("gradient_calls", result.gradientCalls())
                .put("alternatives", result.alternatives())
                .each("warnings", result.warnings(), ResultJson::warning)
                .put("notes", result.notes());
        LayersJson.write(json, result);
    }

    static <T> JsonWriter.Fields byName(Map<String, T> entries, Function<T, JsonWriter.Fields> object) {
        return json -> {
            for (Map.Entry<String, T> entry : entries.entrySet()) {
                json.put(entry.getKey(), object.apply(entry.getValue()));
            }
        };
    }

    private static JsonWriter.Fields target(TargetCheck check) {
        return json -> json.put("limit_state", check.limitState())
                .put("target_beta", check.target())
                .put("code", check.code().map(CodeTarget::name))
                .put("reference_period", check.code().map(CodeTarget::referencePeriod))
                .put("beta", check.beta())
                .put("bound", check.isBound())
                .put("status", check.status().toString())
                .put("met", check.met())
                .put("reason", check.reason().isEmpty() ? null : check.reason());
    }

    private static JsonWriter.Fields partialFactor(PartialFactor factor) {
        return json -> json.put("characteristic", factor.characteristic())
                .put("design_value", factor.designValue())
                .put("factor", factor.factor())
                .put("role", factor.role().map(PartialFactor.Role::toString))
                .put("reason", factor.reason().isEmpty() ? null : factor.reason());
    }

    private static JsonWriter.Fields sobol(Result.Sobol indices) {
        return json -> json.put("first", indices.first()).put("total", indices.total());
    }

    static JsonWriter.Fields warning(Warning warning) {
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
