package io.betapoint.commands.export;

import io.betapoint.api.FailureMap;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.commands.data.Curve;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Results as comma-separated values under one line of headings. A missing figure is an empty cell. */
public final class Csv {
    private static final String FIGURES = "pf,beta,lower,upper,cov,calls,status,warnings";

    private Csv() {}

    /** A row for each node of the result's field, or else one row of its figures. */
    public static String of(Result result) {
        return result.field().map(Csv::nodes).orElseGet(() -> FIGURES + "\n" + figures(result) + "\n");
    }

    /** A row for each value. */
    public static String of(Curve curve) {
        return IntStream.range(0, curve.results().size())
                .mapToObj(k ->
                        curve.values().get(k) + "," + figures(curve.results().get(k)) + "\n")
                .collect(Collectors.joining("", curve.constant() + "," + FIGURES + "\n", ""));
    }

    private static String nodes(FailureMap map) {
        List<List<Double>> points = map.mesh().points();
        StringBuilder text =
                new StringBuilder(points.stream().anyMatch(at -> at.size() > 2) ? "x,y,z,pf\n" : "x,y,pf\n");
        for (int node = 0; node < points.size(); node++) {
            points.get(node).forEach(coordinate -> text.append(coordinate).append(','));
            text.append(map.pf().get(node)).append('\n');
        }
        return text.toString();
    }

    private static String figures(Result result) {
        return String.join(
                ",",
                cell(result.pf()),
                cell(result.beta()),
                result.interval().map(ends -> ends.lower() + "," + ends.upper()).orElse(","),
                cell(result.cov()),
                Long.toString(result.calls()),
                result.status().toString(),
                result.warnings().stream().map(Warning::code).collect(Collectors.joining(" ")));
    }

    private static String cell(OptionalDouble value) {
        return value.isPresent() ? Double.toString(value.getAsDouble()) : "";
    }
}
