package io.betapoint.report;

import io.betapoint.api.Inspection;
import io.betapoint.api.Interval;
import io.betapoint.api.Names;
import io.betapoint.api.Result;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a page and the terminal say alike. */
public final class Wording {
    private Wording() {}

    /** The method by the name it was asked for, with what it ran on. */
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
        return Numbers.count(values, "model call")
                + (reused == 0 ? "" : " (" + Numbers.whole(reused) + " from the journal)")
                + (gradients == 0 ? "" : " and " + Numbers.count(gradients, "exact gradient"));
    }

    public static String interval(Interval ends) {
        return Numbers.probability(ends.lower()) + " to " + Numbers.probability(ends.upper());
    }

    /** Other methods' figures that came at no further cost. */
    public static String alternatives(Result result) {
        return result.alternatives().entrySet().stream()
                .map(other -> other.getKey() + " " + Numbers.probability(other.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** An element has the unit of its array. */
    public static String unit(Result result, String variable) {
        return result.units().getOrDefault(variable.replaceFirst("\\[.*", ""), "");
    }

    /** The entries that are largest in size, in falling order. */
    public static List<Map.Entry<String, Double>> largest(Map<String, Double> values, int count) {
        return values.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
                .limit(count)
                .toList();
    }

    /** A variable, or a run of an array's elements such as {@code F[1..6]}. */
    public static String name(Names names, Inspection.Marginal marginal) {
        String first = names.get(marginal.first());
        int last = marginal.first()
                + marginal.count()
                - names.symbolAt(marginal.first()).offset();
        return marginal.count() == 1 ? first : first.replace("]", ".." + last + "]");
    }

    /** The mean and std have columns of their own, unless a truncation has changed them. */
    public static String parameters(Inspection.Marginal marginal) {
        String own = marginal.parameters().entrySet().stream()
                .filter(entry -> marginal.truncation().isPresent()
                        || !List.of("mean", "std").contains(entry.getKey()))
                .map(entry -> entry.getKey() + " " + Numbers.significant(entry.getValue(), 6))
                .collect(Collectors.joining(", "));
        return own
                + marginal.truncation()
                        .map(bounds -> "; then truncated to [" + Numbers.significant(bounds.lower(), 6) + ", "
                                + Numbers.significant(bounds.upper(), 6) + "]")
                        .orElse("");
    }
}
