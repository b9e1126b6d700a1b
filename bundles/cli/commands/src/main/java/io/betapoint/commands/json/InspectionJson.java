package io.betapoint.commands.json;

import io.betapoint.api.Case;
import io.betapoint.api.DesignVariable;
import io.betapoint.api.Inspection;
import io.betapoint.api.Label;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The JSON of {@code check}. */
public final class InspectionJson {
    private InspectionJson() {}

    public static void write(Problem declared, Inspection problem, PrintWriter out) throws IOException {
        JsonWriter.Fields variables = json -> {
            for (Inspection.Marginal marginal : problem.marginals()) {
                for (int k = 0; k < marginal.count(); k++) {
                    json.put(problem.names().get(marginal.first() + k), marginal(marginal));
                }
            }
        };
        JsonWriter.document(
                out,
                json -> json.put("name", declared.name())
                        .put("dimension", problem.dimension())
                        .put("constants", problem.constants())
                        .put("variables", variables)
                        .put("limit_states", declared.limitStates())
                        .put(
                                "design",
                                declared.goal().variables().stream()
                                        .map(DesignVariable::name)
                                        .toList())
                        .put("labels", ResultJson.byName(problem.labels(), InspectionJson::label))
                        .each("cases", declared.cases(), InspectionJson::declaredCase)
                        .put("notes", problem.notes())
                        .each("warnings", problem.warnings(), ResultJson::warning)
                        .each("correlations", problem.correlations(), InspectionJson::pair)
                        .each("copulas", problem.copulas(), InspectionJson::copula));
    }

    private static JsonWriter.Fields declaredCase(Case declared) {
        Map<String, Object> values = new LinkedHashMap<>();
        declared.values().forEach((name, value) -> values.put(name, asWritten(value)));
        return json -> {
            CasesJson.identity(json, declared);
            json.put("values", values);
        };
    }

    private static Object asWritten(Spec value) {
        if (value.isList()) {
            return value.list("").stream().map(InspectionJson::asWritten).toList();
        }
        return value.isNumber() ? value.number("") : value.text("");
    }

    private static JsonWriter.Fields marginal(Inspection.Marginal marginal) {
        return json -> json.put("distribution", marginal.distribution())
                .put("unit", marginal.unit().isEmpty() ? null : marginal.unit())
                .put("parameters", marginal.parameters())
                .put("given", marginal.given())
                .put("truncate", marginal.truncation())
                .put("maximum_of", marginal.maximumOf())
                .put("minimum_of", marginal.minimumOf())
                .put("characteristic", marginal.characteristic())
                .put("fit", marginal.fit())
                .put("mean", marginal.mean())
                .put("std", marginal.std())
                .put("q01", marginal.quantiles().lower())
                .put("q99", marginal.quantiles().upper());
    }

    private static JsonWriter.Fields label(Label label) {
        return json -> json.put("unit", label.unit()).put("description", label.description());
    }

    private static JsonWriter.Fields copula(Inspection.Dependence copula) {
        return json -> json.put("family", copula.family())
                .put("variables", copula.variables())
                .put("parameters", copula.parameters())
                .put("rotate", copula.rotation());
    }

    private static JsonWriter.Fields pair(Inspection.Pair pair) {
        return json -> json.put("variables", List.of(pair.first(), pair.second()))
                .put("pearson", pair.pearson())
                .put("copula", pair.copula());
    }
}
