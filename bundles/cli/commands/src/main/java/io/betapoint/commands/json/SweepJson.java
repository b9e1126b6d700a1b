package io.betapoint.commands.json;

import io.betapoint.api.Result;
import io.betapoint.report.SweepResults;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.stream.IntStream;

/** The JSON of {@code run --sweep}. */
public final class SweepJson {
    private SweepJson() {}

    public static void write(String name, SweepResults curve, PrintWriter out) throws IOException {
        Result first = curve.results().get(0);
        JsonWriter.document(
                out,
                json -> json.put("name", name)
                        .put("method", first.method())
                        .put("seed", first.seed())
                        .put("constant", curve.constant())
                        .put(
                                "calls",
                                curve.results().stream()
                                        .mapToLong(Result::calls)
                                        .sum())
                        .each(
                                "sweep",
                                IntStream.range(0, curve.results().size())
                                        .boxed()
                                        .toList(),
                                k -> point(curve, k))
                        .each(
                                "services",
                                first.services(),
                                service -> object -> ServicesJson.identity(object, service)));
    }

    private static JsonWriter.Fields point(SweepResults curve, int k) {
        Result result = curve.results().get(k);
        return json -> {
            json.put("value", curve.values().get(k)).put("dimension", result.dimension());
            ResultJson.figures(json, result);
            json.put("figures", result.figures()).put("field", result.field().map(FailureMapJson::of));
        };
    }
}
