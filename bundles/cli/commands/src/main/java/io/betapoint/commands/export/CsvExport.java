package io.betapoint.commands.export;

import io.betapoint.api.FailureMap;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.report.Comparison;
import io.betapoint.report.SweepResults;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Results as comma-separated values under one line of headings. A missing figure is an empty cell. */
public final class CsvExport {
    private static final String ESTIMATE_COLUMNS = "pf,beta,lower,upper,cov,calls,status,warnings";

    /**
     * Matches the start of a cell that a spreadsheet would execute as a formula. It includes the cells that arise when
     * the spreadsheet splits the line at semicolons or tabs.
     */
    private static final Pattern FORMULA_START = Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\h\"]*+[-=+@＝＋－＠])");

    private CsvExport() {}

    /** Returns a row for each node of the result's failure map, or a single row with pf if it has no map. */
    public static String of(Result result) {
        return result.field()
                .map(CsvExport::nodes)
                .orElseGet(() -> ESTIMATE_COLUMNS + "\n" + estimateCells(result) + "\n");
    }

    /** Returns a row for each value of the swept constant. */
    public static String of(SweepResults curve) {
        return IntStream.range(0, curve.results().size())
                .mapToObj(k -> curve.values().get(k) + ","
                        + estimateCells(curve.results().get(k)) + "\n")
                .collect(Collectors.joining("", escape(curve.constant()) + "," + ESTIMATE_COLUMNS + "\n", ""));
    }

    /** Returns a row for each method, including those that failed. */
    public static String of(Comparison comparison) {
        return comparison.rows().stream()
                .map(row -> String.join(
                        ",",
                        escape(row.label()),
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
                        escape(row.remark()) + "\n"))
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

    private static String estimateCells(Result result) {
        return String.join(
                ",",
                cell(result.pf()),
                cell(result.beta()),
                result.interval().map(ends -> ends.lower() + "," + ends.upper()).orElse(","),
                cell(result.cov()),
                Long.toString(result.calls()),
                result.status().toString(),
                escape(result.warnings().stream().map(Warning::code).collect(Collectors.joining(" "))));
    }

    private static String cell(OptionalDouble value) {
        return cell(value.orElse(Double.NaN));
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    /** Quotes a cell where CSV needs it, and puts an apostrophe before any formula so that it is shown as text. */
    private static String escape(String text) {
        String safe = FORMULA_START.matcher(text).replaceAll("'");
        return safe.matches("(?s).*[\",;\t\r\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
