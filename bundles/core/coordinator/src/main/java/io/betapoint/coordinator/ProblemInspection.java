package io.betapoint.coordinator;

import io.betapoint.api.Inspection;
import io.betapoint.api.Interval;
import io.betapoint.api.Names;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Shape;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.model.Drawable;
import io.betapoint.coordinator.space.Marginals;
import io.betapoint.coordinator.space.Truncated;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code check} shows, copied out so that it holds on to no distribution's bundle. */
record ProblemInspection(
        Names names,
        Map<String, Double> constants,
        List<Marginal> marginals,
        List<Pair> correlations,
        List<String> notes,
        List<Shape> drawing)
        implements Inspection {
    private static final double U_99 = StandardNormal.quantile(0.99);

    static Inspection of(Prepared problem) {
        Marginals all = problem.transform().marginals();
        List<Marginal> rows = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= all.names().size(); next++) {
            if (next == all.names().size() || !all.get(next).equals(all.get(first)) || !sameSymbol(all, first, next)) {
                rows.add(row(all, first, next - first));
                first = next;
            }
        }
        return new ProblemInspection(
                all.names(),
                problem.constants(),
                List.copyOf(rows),
                problem.transform().copula().pairs(),
                List.copyOf(problem.notes()),
                problem.model()
                        .ability(Drawable.class)
                        .map(model -> List.copyOf(model.draw(problem.transform()
                                .toPhysical(new double[all.names().size()]))))
                        .orElse(List.of()));
    }

    private static boolean sameSymbol(Marginals all, int a, int b) {
        return all.names().symbolAt(a).equals(all.names().symbolAt(b));
    }

    private static Marginal row(Marginals all, int first, int count) {
        String name = all.names().symbolAt(first).name();
        ServiceInfo family = all.family(name);
        Distribution distribution = all.get(first);
        Distribution parent = distribution instanceof Truncated truncated ? truncated.parent() : distribution;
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
                all.units().getOrDefault(name, ""),
                Collections.unmodifiableMap(parameters),
                distribution instanceof Truncated truncated ? Optional.of(truncated.bounds()) : Optional.empty(),
                distribution.mean(),
                distribution.std(),
                new Interval(distribution.fromStandard(-U_99), distribution.fromStandard(U_99)));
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
            Interval quantiles)
            implements Marginal {}
}
