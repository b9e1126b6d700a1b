package io.betapoint.commands.export;

import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.FailureMap;
import io.betapoint.api.Interval;
import io.betapoint.api.Lifetime;
import io.betapoint.api.Result;
import io.betapoint.api.Updating;
import io.betapoint.api.Warning;
import io.betapoint.report.CasePhrases;
import io.betapoint.report.Comparison;
import io.betapoint.report.LifePhrases;
import io.betapoint.report.SweepResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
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

    /**
     * Returns a row for each node of the result's failure map, or else for each step of its life, or else for each
     * variable of its posterior. Any other result is a single row with pf.
     */
    public static ResultTable of(Result result) {
        return result.field()
                .map(ResultTable::nodes)
                .or(() -> result.lifetime().map(life -> steps(result, life)))
                .or(() -> result.updating()
                        .filter(update -> !update.posterior().isEmpty())
                        .map(update -> posterior(result, update)))
                .orElseGet(() -> new ResultTable(ESTIMATE_COLUMNS, List.of(estimateCells(result))));
    }

    /** Returns a row for each value of the swept constant. */
    public static ResultTable of(SweepResults curve) {
        List<Result> results = curve.results();
        return new ResultTable(
                        join(List.of(curve.constant()), ESTIMATE_COLUMNS),
                        IntStream.range(0, results.size())
                                .mapToObj(k -> ResultTable.<Object>join(
                                        List.of(curve.values().get(k)), estimateCells(results.get(k))))
                                .toList())
                .withColumn(
                        "prior_pf",
                        results,
                        result -> result.updating()
                                .map(update -> cell(update.prior().pf())))
                .withColumn(
                        "service_life",
                        results,
                        result -> result.lifetime()
                                .filter(life -> life.targetBeta().isPresent())
                                .map(life -> cell(life.serviceLife())));
    }

    /** Appends a column with a cell from the source of each row, unless none of them has one. */
    private <T> ResultTable withColumn(String heading, List<T> sources, Function<T, Optional<Object>> cell) {
        if (sources.stream().map(cell).allMatch(Optional::isEmpty)) {
            return this;
        }
        return new ResultTable(
                join(headings, List.of(heading)),
                IntStream.range(0, rows.size())
                        .mapToObj(k -> ResultTable.<Object>join(
                                rows.get(k), List.of(cell.apply(sources.get(k)).orElse(""))))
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

    private static ResultTable steps(Result result, Lifetime life) {
        List<Lifetime.Step> prior = LifePhrases.priorCurve(result);
        return new ResultTable(
                        List.of("t", "pf", "beta", "lower", "upper", "hazard", "status"),
                        life.curve().stream()
                                .map(step -> List.of(
                                        step.t(),
                                        cell(step.pf()),
                                        cell(step.beta()),
                                        cell(step.interval()
                                                .map(Interval::lower)
                                                .orElse(Double.NaN)),
                                        cell(step.interval()
                                                .map(Interval::upper)
                                                .orElse(Double.NaN)),
                                        cell(step.hazard()),
                                        result.status().toString()))
                                .toList())
                .withColumn("prior_pf", prior, step -> Optional.of(cell(step.pf())))
                .withColumn("prior_beta", prior, step -> Optional.of(cell(step.beta())));
    }

    private static ResultTable posterior(Result result, Updating update) {
        return new ResultTable(
                List.of("variable", "prior_mean", "prior_std", "mean", "std", "status"),
                update.posterior().entrySet().stream()
                        .map(each -> List.of(
                                each.getKey(),
                                cell(each.getValue().priorMean()),
                                cell(each.getValue().priorStd()),
                                cell(each.getValue().mean()),
                                cell(each.getValue().std()),
                                result.status().toString()))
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
