package io.betapoint.method.phi2;

import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts the times at which loads are renewed. Loads that are renewed together give one chance to fail. */
final class Renewals {
    /** Times that differ by less than this share of themselves differ by rounding only. */
    private static final double ROUNDING = 1e-12;

    /** More renewals in a step are counted without their coincidences, which can only add crossings. */
    private static final int MAX_LISTED = 100;

    /** The entries of u of the renewed loads, by their interval. */
    private final Map<Double, List<Integer>> variables;

    Renewals(List<Load> loads) {
        variables = loads.stream()
                .filter(load -> load.kind() == Kind.RENEWED)
                .collect(Collectors.groupingBy(
                        Load::timeScale, TreeMap::new, Collectors.mapping(Load::variable, Collectors.toList())));
    }

    /** The renewals from one time up to another. One at the very end belongs to the next step. */
    List<Group> between(double from, double to) {
        List<Group> groups = new ArrayList<>();
        TreeMap<Double, List<Integer>> byTime = new TreeMap<>();
        variables.forEach((interval, renewed) -> {
            long first = Math.max(1, firstFrom(from, interval));
            long count = firstFrom(to, interval) - first;
            if (count > MAX_LISTED) {
                groups.add(new Group(renewed, count, (from + to) / 2));
                return;
            }
            for (long k = first; k < first + count; k++) {
                double t = k * interval;
                Double near = byTime.ceilingKey(t * (1 - ROUNDING));
                byTime.computeIfAbsent(near != null && near <= t * (1 + ROUNDING) ? near : t, any -> new ArrayList<>())
                        .addAll(renewed);
            }
        });
        Map<List<Integer>, DoubleSummaryStatistics> times = new LinkedHashMap<>();
        byTime.forEach((t, renewed) -> times.computeIfAbsent(renewed, any -> new DoubleSummaryStatistics())
                .accept(t));
        times.forEach((renewed, all) -> groups.add(new Group(renewed, all.getCount(), all.getAverage())));
        return groups;
    }

    private static long firstFrom(double t, double interval) {
        return (long) Math.ceil(t / interval * (1 - ROUNDING));
    }

    /** The renewals of the same entries of u within a step. */
    record Group(List<Integer> variables, long count, double meanTime) {}
}
