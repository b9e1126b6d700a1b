package io.betapoint.commands.json;

import io.betapoint.api.Case;
import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.design.CalibrationResult;
import io.betapoint.report.CasePhrases;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

/** The JSON of {@code run} on a problem with cases, and of {@code calibrate}. */
public final class CasesJson {
    private CasesJson() {}

    public static void write(String name, CaseResults results, PrintWriter out) throws IOException {
        JsonWriter.document(out, json -> {
            json.put("name", name)
                    .put("method", results.method())
                    .put("seed", results.seed())
                    .put("status", results.status().toString())
                    .put("meets_target", results.meetsTarget())
                    .put("governing", results.governing().map(CasesJson::summary))
                    .put("calls", results.calls())
                    .put(
                            "reused_calls",
                            CasePhrases.results(results)
                                    .mapToLong(Result::reusedCalls)
                                    .sum())
                    .put(
                            "rounds",
                            CasePhrases.results(results)
                                    .mapToLong(Result::rounds)
                                    .sum())
                    .put(
                            "gradient_calls",
                            CasePhrases.results(results)
                                    .mapToLong(Result::gradientCalls)
                                    .sum())
                    .each("warnings", results.warnings(), ResultJson::warning);
            casesAndServices(json, results, results.services());
        });
    }

    public static void write(String name, CalibrationResult calibration, PrintWriter out) throws IOException {
        CaseResults results = calibration.cases();
        JsonWriter.Fields before = json -> {
            fit(json, calibration.before());
            json.each("cases", calibration.before().cases().cases(), CasesJson::summary);
        };
        JsonWriter.document(out, json -> {
            json.put("name", name).put("status", calibration.status().toString());
            fit(json, calibration.after());
            json.put("seed", results.seed())
                    .put("bounds", calibration.bounds())
                    .put("before", before)
                    .put("governing", results.governing().map(CasesJson::summary))
                    .put("calls", calibration.calls())
                    .put("reused_calls", calibration.reusedCalls())
                    .put("rounds", calibration.rounds())
                    .put("gradient_calls", calibration.gradientCalls())
                    .each("warnings", calibration.warnings(), ResultJson::warning)
                    .put("notes", calibration.notes());
            casesAndServices(json, results, calibration.services());
        });
    }

    private static void fit(JsonWriter json, CalibrationResult.Fit fit) throws IOException {
        json.put("method", fit.cases().method())
                .put("design", fit.design())
                .put("objective", fit.objective())
                .put("deviation", fit.deviation());
    }

    private static void casesAndServices(JsonWriter json, CaseResults results, List<ServiceInfo> services)
            throws IOException {
        json.each("cases", results.cases(), CasesJson::whole)
                .each("services", services, service -> object -> ServicesJson.identity(object, service));
    }

    private static JsonWriter.Fields summary(CaseResult each) {
        return json -> {
            identity(json, each.declared());
            outline(json, each);
        };
    }

    private static JsonWriter.Fields whole(CaseResult each) {
        return json -> {
            identity(json, each.declared());
            json.put("values", each.values()).put("error", each.error().map(Throwable::getMessage));
            if (each.result().isPresent()) {
                ResultJson.all(json, each.result().get());
            } else {
                outline(json, each);
            }
        };
    }

    private static void outline(JsonWriter json, CaseResult each) throws IOException {
        json.put("status", CasePhrases.status(each))
                .put("pf", each.pf())
                .put("beta", each.beta())
                .put("meets_target", each.meetsTarget());
    }

    static void identity(JsonWriter json, Case declared) throws IOException {
        json.put("number", declared.number())
                .put("name", declared.name().isEmpty() ? null : declared.name())
                .put("weight", declared.fault().isPresent() ? null : declared.weight());
    }
}
