package io.betapoint.commands.json;

import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Optimum;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.function.Function;

/** The JSON of {@code optimize} and {@code inverse}. */
public final class OptimizationJson {
    private OptimizationJson() {}

    public static void write(String name, Optimum optimum, PrintWriter out) throws IOException {
        JsonWriter.document(
                out,
                json -> json.put("name", name)
                        .put("status", optimum.status().toString())
                        .put("strategy", optimum.strategy())
                        .put("method", optimum.method())
                        .put("design", optimum.design())
                        .put("units", optimum.units())
                        .put("objective", optimum.objective())
                        .put("constraints", byName(optimum.constraints(), OptimizationJson::constraint))
                        .put("system", optimum.system().map(OptimizationJson::constraint))
                        .put("deterministic_constraints", optimum.deterministicConstraints())
                        .put("violated", optimum.violated())
                        .put("calls", optimum.calls())
                        .put("reused_calls", optimum.reusedCalls())
                        .put("rounds", optimum.rounds())
                        .put("gradient_calls", optimum.gradientCalls())
                        .each("warnings", optimum.warnings(), OptimizationJson::warning)
                        .put("notes", optimum.notes())
                        .each("history", optimum.history(), OptimizationJson::step)
                        .each("services", optimum.services(), OptimizationJson::service));
    }

    public static void write(String name, Levels levels, PrintWriter out) throws IOException {
        JsonWriter.document(
                out,
                json -> json.put("name", name)
                        .put("status", levels.status().toString())
                        .put("beta", levels.beta())
                        .put("levels", byName(levels.levels(), OptimizationJson::level))
                        .put("calls", levels.calls())
                        .put("gradient_calls", levels.gradientCalls())
                        .each("warnings", levels.warnings(), OptimizationJson::warning)
                        .each("services", levels.services(), OptimizationJson::service));
    }

    private static <T> JsonWriter.Fields byName(Map<String, T> items, Function<T, JsonWriter.Fields> object) {
        return json -> {
            for (Map.Entry<String, T> item : items.entrySet()) {
                json.put(item.getKey(), object.apply(item.getValue()));
            }
        };
    }

    private static JsonWriter.Fields constraint(Optimum.Constraint constraint) {
        return json -> json.put("beta", constraint.beta())
                .put("pf", constraint.pf())
                .put("interval", constraint.interval())
                .put("bound", constraint.isBound())
                .put("method", constraint.method())
                .put("target_beta", constraint.target())
                .put("shifted_target", constraint.shiftedTarget())
                .put("active", constraint.active());
    }

    private static JsonWriter.Fields step(Optimum.Step step) {
        return json -> json.put("cycle", step.cycle())
                .put("design", step.design())
                .put("objective", step.objective())
                .put("margin", step.margin())
                .put("calls", step.calls())
                .each("services", step.services(), OptimizationJson::service);
    }

    private static JsonWriter.Fields level(Levels.Level level) {
        return json -> json.put("level", level.value()).put("u", level.u()).put("x", level.x());
    }

    private static JsonWriter.Fields warning(Warning warning) {
        return json -> json.put("code", warning.code()).put("message", warning.message());
    }

    private static JsonWriter.Fields service(ServiceInfo service) {
        return json -> ServicesJson.identity(json, service);
    }
}
