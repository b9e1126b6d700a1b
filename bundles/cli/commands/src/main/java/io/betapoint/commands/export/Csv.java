package io.betapoint.commands.export;

import io.betapoint.api.FailureMap;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.report.Comparison;
import io.betapoint.report.Curve;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Results as comma-separated values under one line of headings. A missing figure is an empty cell. */
public final class Csv {
    private static final String FIGURES = "pf,beta,lower,upper,cov,calls,status,warnings";

    /** Where a cell could begin, also for a spreadsheet that splits at semicolons or tabs, with a formula's sign. */
    private static final Pattern FORMULA = Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\h\"]*+[-=+@＝＋－＠])");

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
                .collect(Collectors.joining("", text(curve.constant()) + "," + FIGURES + "\n", ""));
    }

    /** A row for each method. */
    public static String of(Comparison comparison) {
        return comparison.rows().stream()
                .map(row -> String.join(
                        ",",
                        text(row.label()),
                        row.status(),
                        cell(row.pf()),
                        cell(row.beta()),
                        cell(comparison.error(row)),
                        row.result()
                                .map(result -> Long.toString(result.calls()))
                                .orElse(""),
                        cell(row.callsPerVariable()),
                        row.result()
                                .map(result -> Long.toString(result.gradientCalls()))
                                .orElse(""),
                        text(row.remark()) + "\n"))
                .collect(Collectors.joining(
                        "", "method,status,pf,beta,error,calls,calls_per_variable,gradient_calls,remark\n", ""));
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
                text(result.warnings().stream().map(Warning::code).collect(Collectors.joining(" "))));
    }

    private static String cell(OptionalDouble value) {
        return cell(value.orElse(Double.NaN));
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    /** What a spreadsheet would take for a formula gets an apostrophe first. */
    private static String text(String text) {
        String safe = FORMULA.matcher(text).replaceAll("'");
        return safe.matches("(?s).*[\",;\t\r\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
