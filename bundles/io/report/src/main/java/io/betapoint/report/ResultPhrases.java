package io.betapoint.report;

import io.betapoint.api.Inspection;
import io.betapoint.api.Interval;
import io.betapoint.api.Names;
import io.betapoint.api.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The phrases that the HTML reports share with the text of the commands, so that both describe a result alike. */
public final class ResultPhrases {
    /** Samples for a bound seldom fail in a region with less than this share of it, which leaves pf a mere guess. */
    private static final double MIN_ROUGH_SHARE = 1e-4;

    private ResultPhrases() {}

    /** Names the method as the user chose it, followed by the methods, reduction and solver that it used. */
    public static String route(Result result) {
        String parts = result.services().stream()
                .filter(service -> List.of("method", "reduction", "solver").contains(service.kind())
                        && !service.name().equals(result.method()))
                .map(service ->
                        service.kind().equals("method") ? service.name() : service.kind() + " " + service.name())
                .collect(Collectors.joining(", "));
        return result.method() + (parts.isEmpty() ? "" : " (" + parts + ")");
    }

    public static String calls(long values, long reused, long gradients) {
        return NumberText.count(values, "model call")
                + (reused == 0 ? "" : " (" + NumberText.whole(reused) + " from the journal)")
                + (gradients == 0 ? "" : " and " + NumberText.count(gradients, "exact gradient"));
    }

    /** The same with the rounds, if calls have shared any. */
    public static String calls(long values, long reused, long gradients, long rounds) {
        return calls(values, reused, gradients)
                + (rounds >= values + gradients ? "" : " in " + NumberText.count(rounds, "round"));
    }

    /** Formats pf. A bound, or a pf of 0, is given as the interval's upper end. */
    public static String pf(Result result) {
        if (result.pf().isEmpty()) {
            return "none";
        }
        double pf = result.pf().getAsDouble();
        return result.interval()
                .filter(ends -> pf == 0 || result.bound().isPresent())
                .map(ends -> "< " + NumberText.probability(ends.upper()))
                .orElse(NumberText.probability(pf));
    }

    /** Formats beta, or its bound. */
    public static String beta(Result result) {
        return betaBound(result)
                .orElseGet(() -> result.beta().isPresent()
                        ? NumberText.fixed(result.beta().getAsDouble(), 3)
                        : "none");
    }

    public static String interval(Interval ends) {
        return NumberText.probability(ends.lower()) + " to " + NumberText.probability(ends.upper());
    }

    /** The rough pf of a result that is a bound, unless it is too far below that to mean much. */
    public static Optional<String> roughFigure(Result result) {
        return result.pf().stream()
                .filter(pf -> pf > MIN_ROUGH_SHARE * result.bound().orElse(0))
                .mapToObj(pf -> String.format(Locale.ROOT, "pf itself is roughly %.0e", pf)
                        .replace("e-0", "e-"))
                .findFirst();
    }

    /** The least beta that a bound on pf leaves, such as {@code > 3.090}. Empty for any other result. */
    public static Optional<String> betaBound(Result result) {
        // Failed calls may have widened the bound beyond the one that the figures describe.
        return Optional.ofNullable(result.figures().get(Result.BOUND_BETA))
                .filter(beta ->
                        result.bound().equals(OptionalDouble.of(result.figures().getOrDefault(Result.BOUND, 1.0))))
                .map(beta -> "> " + NumberText.fixed(beta, 3));
    }

    /** Lists the estimates of pf by other formulas, which the method obtained without further calls. */
    public static String alternatives(Result result) {
        return result.alternatives().entrySet().stream()
                .map(other -> other.getKey() + " " + NumberText.probability(other.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Returns the unit of a variable. An element has the unit of its array. */
    public static String unit(Result result, String variable) {
        return result.units().getOrDefault(variable.replaceFirst("\\[.*", ""), "");
    }

    /** Returns the entries of largest absolute value, in descending order. */
    public static List<Map.Entry<String, Double>> largest(Map<String, Double> values, int count) {
        return values.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
                .limit(count)
                .toList();
    }

    /** Names a variable, or a range of an array's elements such as {@code F[1..6]}. */
    public static String name(Names names, Inspection.Marginal marginal) {
        String first = names.get(marginal.first());
        int last = marginal.first()
                + marginal.count()
                - names.symbolAt(marginal.first()).offset();
        return marginal.count() == 1 ? first : first.replace("]", ".." + last + "]");
    }

    /**
     * Lists a distribution's parameters. Mean and std are left out, as they have their own columns, unless a
     * truncation, a maximum or a minimum makes those columns differ from the parameters.
     */
    public static String parameters(Inspection.Marginal marginal) {
        List<String> changes = new ArrayList<>();
        marginal.truncation()
                .ifPresent(bounds -> changes.add("then truncated to [" + NumberText.significant(bounds.lower(), 6)
                        + ", " + NumberText.significant(bounds.upper(), 6) + "]"));
        marginal.maximumOf().ifPresent(n -> changes.add("then the maximum of " + NumberText.significant(n, 6)));
        marginal.minimumOf().ifPresent(n -> changes.add("then the minimum of " + NumberText.significant(n, 6)));
        List<String> own = new ArrayList<>();
        marginal.fit().ifPresent(fit -> own.add(fit + " fit"));
        marginal.parameters().forEach((name, value) -> {
            if (!changes.isEmpty() || !List.of("mean", "std").contains(name)) {
                own.add(name + " " + NumberText.significant(value, 6));
            }
        });
        marginal.characteristic().ifPresent(value -> own.add("characteristic " + NumberText.significant(value, 6)));
        if (!marginal.given().isEmpty()) {
            changes.add("given the median of " + String.join(", ", marginal.given()));
        }
        if (!own.isEmpty()) {
            changes.add(0, String.join(", ", own));
        }
        return String.join("; ", changes);
    }

    /** The cells of the table of discrete states, with the headings first. Empty if the result has none. */
    public static List<List<String>> states(Result result) {
        List<List<String>> cells = new ArrayList<>();
        result.tables().stream().filter(table -> table.name().equals("states")).forEach(table -> {
            int variables = table.columns().size() - 3;
            cells.add(Stream.concat(
                            table.columns().stream().limit(variables),
                            Stream.of("probability", "pf given state", "share"))
                    .toList());
            table.rows()
                    .forEach(row -> cells.add(Stream.concat(
                                    row.stream().limit(variables).map(value -> NumberText.significant(value, 6)),
                                    Stream.of(
                                            NumberText.probability(row.get(variables)),
                                            NumberText.probability(row.get(variables + 1)),
                                            NumberText.percent(row.get(variables + 2))))
                            .toList()));
        });
        return cells;
    }

    /** A copula's parameters, and its rotation if it has one. */
    public static String parameters(Inspection.Dependence copula) {
        return copula.parameters().entrySet().stream()
                        .map(entry -> entry.getKey() + " " + NumberText.significant(entry.getValue(), 6))
                        .collect(Collectors.joining(", "))
                + (copula.rotation() == 0 ? "" : "; rotated by " + copula.rotation() + " degrees");
    }
}
