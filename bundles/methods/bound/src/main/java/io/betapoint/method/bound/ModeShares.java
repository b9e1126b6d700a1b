package io.betapoint.method.bound;

import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.region.Observation;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Divides weighted failures among the modes of a system. */
final class ModeShares {
    private final List<String> names;
    private final List<List<Integer>> cutSets;
    private final double[] sums;

    ModeShares(LimitState g) {
        Optional<Modes> modes = g.ability(Modes.class);
        this.names = modes.map(Modes::names).orElse(List.of());
        this.cutSets = modes.map(Modes::cutSets).orElse(List.of());
        this.sums = new double[names.size()];
    }

    /** Divides a call's weight equally among the modes of the cut sets that fail, or have no value, there. */
    void add(Observation call, double weight) {
        List<Integer> failed = cutSets.stream()
                .filter(set -> set.stream().noneMatch(mode -> call.outputs()[mode + 1] > 0))
                .flatMap(List::stream)
                .distinct()
                .toList();
        failed.forEach(mode -> sums[mode] += weight / failed.size());
    }

    /** Adds the modes to an estimate. Where no failure was weighed, the shares are first-order ones. */
    Estimate.Builder into(Estimate.Builder estimate, List<FailureRegion> regions) {
        Map<Integer, Double> betas = FirstOrder.betas(regions);
        double[] logs = IntStream.range(0, names.size())
                .mapToDouble(mode -> betas.getOrDefault(mode + 1, Double.POSITIVE_INFINITY))
                .map(beta -> Double.isFinite(beta) ? StandardNormal.logCdf(-beta) : Double.NEGATIVE_INFINITY)
                .toArray();
        double top = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
        double[] weights = Arrays.stream(sums).sum() > 0
                ? sums
                : Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
        double total = Arrays.stream(weights).sum();
        for (int mode = 0; mode < names.size(); mode++) {
            Double beta = betas.get(mode + 1);
            estimate.mode(
                    names.get(mode),
                    total > 0 ? weights[mode] / total : 0,
                    beta == null || !Double.isFinite(beta) ? OptionalDouble.empty() : OptionalDouble.of(beta));
        }
        return estimate;
    }
}
