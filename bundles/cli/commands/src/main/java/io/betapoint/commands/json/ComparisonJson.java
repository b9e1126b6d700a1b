package io.betapoint.commands.json;

import io.betapoint.report.Comparison;
import java.io.IOException;
import java.io.PrintWriter;

/** The JSON of {@code compare}. */
public final class ComparisonJson {
    private ComparisonJson() {}

    public static void write(String name, Comparison comparison, PrintWriter out) throws IOException {
        JsonWriter.document(
                out,
                json -> json.put("name", name)
                        .put("reference", comparison.reference())
                        .each("rows", comparison.rows(), row -> row(comparison, row)));
    }

    private static JsonWriter.Fields row(Comparison comparison, Comparison.Row row) {
        return json -> {
            json.put("method", row.label());
            if (row.result().isPresent()) {
                ResultJson.figures(json, row.result().get());
            } else {
                json.put("status", row.status())
                        .put("pf", null)
                        .put("beta", null)
                        .put("calls", null);
            }
            json.put("error", comparison.error(row))
                    .put("calls_per_variable", row.callsPerVariable())
                    .put("failure", row.result().isPresent() ? null : row.failure());
        };
    }
}
