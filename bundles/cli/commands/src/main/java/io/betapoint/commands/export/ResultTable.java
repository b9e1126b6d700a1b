package io.betapoint.commands.export;

import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.FailureMap;
import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.report.CasePhrases;
import io.betapoint.report.Comparison;
import io.betapoint.report.SweepResults;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Results as the rows that a spreadsheet gets.
 *
 * @param rows cells that are each a {@code String} or a finite {@code Number}; a missing figure is an empty text
 */
public record ResultTable(List<String> headings, List<List<Object>> rows) {
    private static final List<String> ESTIMATE_COLUMNS =
            List.of("pf", "beta", "lower", "upper", "cov", "calls", "status", "warnings");
    private static final List<String> CASE_COLUMNS = List.of("meets_target", "case_weight", "error");
    private static final List<String> COMPARISON_COLUMNS = List.of(
            "method", "status", "pf", "beta", "error", "calls", "calls_per_variable", "gradient_calls", "remark");

    /** Returns a row for each node of the result's failure map, or a single row with pf if it has no map. */
    public static ResultTable of(Result result) {
        return result.field()
                .map(ResultTable::nodes)
                .orElseGet(() -> new ResultTable(ESTIMATE_COLUMNS, List.of(estimateCells(result))));
    }

    /** Returns a row for each value of the swept constant. */
    public static ResultTable of(SweepResults curve) {
        return new ResultTable(
                join(List.of(curve.constant()), ESTIMATE_COLUMNS),
                IntStream.range(0, curve.results().size())
                        .mapToObj(k -> ResultTable.<Object>join(
                                List.of(curve.values().get(k)),
                                estimateCells(curve.results().get(k))))
                        .toList());
    }

    /** Returns a row for each case, including those that have no result. */
    public static ResultTable of(CaseResults results) {
        List<String> constants = CasePhrases.constants(results);
        return new ResultTable(
                Stream.of(List.of("case"), constants, ESTIMATE_COLUMNS, CASE_COLUMNS)
                        .flatMap(List::stream)
                        .toList(),
                results.cases().stream().map(each -> caseCells(each, constants)).toList());
    }

    private static List<Object> caseCells(CaseResult each, List<String> constants) {
        List<Object> cells = new ArrayList<>(List.of(each.declared().label()));
        constants.forEach(name -> cells.add(cell(each.values().getOrDefault(name, Double.NaN))));
        cells.addAll(each.result()
                .map(ResultTable::estimateCells)
                .orElseGet(() -> ESTIMATE_COLUMNS.stream()
                        .<Object>map(column -> column.equals("status") ? CasePhrases.status(each) : "")
                        .toList()));
        cells.add(each.meetsTarget().map(String::valueOf).orElse(""));
        cells.add(each.declared().fault().isPresent() ? "" : each.declared().weight());
        cells.add(each.error().map(Throwable::getMessage).orElse(""));
        return cells;
    }

    /** Returns a row for each method, including those that failed. */
    public static ResultTable of(Comparison comparison) {
        return new ResultTable(
                COMPARISON_COLUMNS,
                comparison.rows().stream()
                        .map(row -> List.of(
                                row.label(),
                                row.status(),
                                cell(row.pf()),
                                cell(row.beta()),
                                cell(comparison.error(row)),
                                row.result().<Object>map(Result::calls).orElse(""),
                                cell(row.callsPerVariable()),
                                row.result().<Object>map(Result::gradientCalls).orElse(""),
                                row.remark()))
                        .toList());
    }

    private static ResultTable nodes(FailureMap map) {
        List<List<Double>> points = map.mesh().points();
        return new ResultTable(
                points.stream().anyMatch(at -> at.size() > 2) ? List.of("x", "y", "z", "pf") : List.of("x", "y", "pf"),
                IntStream.range(0, points.size())
                        .mapToObj(node -> ResultTable.<Object>join(
                                points.get(node), List.of(cell(map.pf().get(node)))))
                        .toList());
    }

    private static List<Object> estimateCells(Result result) {
        return List.of(
                cell(result.pf()),
                cell(result.beta()),
                cell(result.interval().map(Interval::lower).orElse(Double.NaN)),
                cell(result.interval().map(Interval::upper).orElse(Double.NaN)),
                cell(result.cov()),
                result.calls(),
                result.status().toString(),
                result.warnings().stream().map(Warning::code).collect(Collectors.joining(" ")));
    }

    private static Object cell(OptionalDouble value) {
        return cell(value.orElse(Double.NaN));
    }

    private static Object cell(double value) {
        return Double.isFinite(value) ? value : "";
    }

    private static <T> List<T> join(List<? extends T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }
}
