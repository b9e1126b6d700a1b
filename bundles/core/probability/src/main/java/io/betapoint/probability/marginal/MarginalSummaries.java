package io.betapoint.probability.marginal;

import io.betapoint.api.Inspection.Marginal;
import io.betapoint.api.Interval;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The rows that {@code check} shows of the variables. They hold numbers only, and so keep no bundle in memory. */
public final class MarginalSummaries {
    private static final double U_99 = StandardNormal.quantile(0.99);

    private MarginalSummaries() {}

    /** Consecutive elements of an array that have the same distribution share a row. */
    public static List<Marginal> of(Marginals all) {
        List<Marginal> rows = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= all.names().size(); next++) {
            if (next == all.names().size() || !all.get(next).equals(all.get(first)) || !sameSymbol(all, first, next)) {
                rows.add(row(all, first, next - first));
                first = next;
            }
        }
        return List.copyOf(rows);
    }

    private static boolean sameSymbol(Marginals all, int a, int b) {
        return all.names().symbolAt(a).equals(all.names().symbolAt(b));
    }

    private static Marginal row(Marginals all, int first, int count) {
        String name = all.names().symbolAt(first).name();
        return row(
                all.get(first),
                all.family(first).info(),
                first,
                count,
                all.units().getOrDefault(name, ""),
                List.of());
    }

    static Marginal row(
            Distribution distribution, ServiceInfo family, int first, int count, String unit, List<String> given) {
        Distribution whole = distribution instanceof StatedDistribution stated ? stated.whole() : distribution;
        Distribution single = whole instanceof RepeatedExtreme extreme ? extreme.parent() : whole;
        Distribution parent = single instanceof TruncatedDistribution truncated ? truncated.parent() : single;
        Map<String, Double> known = new HashMap<>(parent.parameters());
        known.put("mean", parent.mean());
        known.put("std", parent.std());
        Map<String, Double> parameters = new LinkedHashMap<>();
        Stream.concat(
                        family.parameterSets().stream().flatMap(set -> set.required().stream()),
                        family.parameterSets().stream().flatMap(set -> set.optional().stream()))
                .forEach(parameter -> parameters.computeIfAbsent(parameter, known::get));
        return new Row(
                first,
                count,
                family.name(),
                unit,
                Collections.unmodifiableMap(parameters),
                single instanceof TruncatedDistribution truncated ? Optional.of(truncated.bounds()) : Optional.empty(),
                distribution.mean(),
                distribution.std(),
                new Interval(distribution.fromStandard(-U_99), distribution.fromStandard(U_99)),
                StatedDistribution.characteristicOf(distribution),
                countOf(whole, 1),
                countOf(whole, -1),
                StatedDistribution.ownFitOf(distribution).map(StatedDistribution.DataFit::method),
                given);
    }

    private static OptionalDouble countOf(Distribution distribution, int side) {
        return distribution instanceof RepeatedExtreme extreme && extreme.side() == side
                ? OptionalDouble.of(extreme.count())
                : OptionalDouble.empty();
    }

    private record Row(
            int first,
            int count,
            String distribution,
            String unit,
            Map<String, Double> parameters,
            Optional<Interval> truncation,
            double mean,
            double std,
            Interval quantiles,
            OptionalDouble characteristic,
            OptionalDouble maximumOf,
            OptionalDouble minimumOf,
            Optional<String> fit,
            List<String> given)
            implements Marginal {}
}
