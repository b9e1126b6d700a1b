package io.betapoint.coordinator.branch;

import io.betapoint.api.Result;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.model.SplitFormula;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Gathers the shares of split modes into those of the modes that the user named. */
final class NamedModeShares {
    private NamedModeShares() {}

    static Estimate gather(Estimate estimate, SplitFormula formula, List<String> names) {
        if (names.isEmpty() || estimate.modes().isEmpty()) {
            return estimate;
        }
        Map<String, Result.Mode> found = new HashMap<>();
        estimate.modes().forEach(mode -> found.put(mode.name(), mode));
        double[] weights = weights(formula);
        double[] shares = new double[names.size()];
        double[] betas = new double[names.size()];
        Arrays.fill(betas, Double.POSITIVE_INFINITY);
        for (int k = 0; k < weights.length; k++) {
            Result.Mode mode = found.get(formula.modes().get(k).name());
            int owner = formula.modes().get(k).output() - 1;
            if (mode != null) {
                shares[owner] += weights[k] * mode.share();
                betas[owner] = Math.min(betas[owner], mode.beta().orElse(Double.POSITIVE_INFINITY));
            }
        }
        double total = Arrays.stream(shares).sum();
        Estimate.Builder gathered = estimate.toBuilder().withoutModes();
        for (int k = 0; k < shares.length && total > 0; k++) {
            gathered.mode(
                    names.get(k),
                    shares[k] / total,
                    Double.isFinite(betas[k]) ? OptionalDouble.of(betas[k]) : OptionalDouble.empty());
        }
        return gathered.build();
    }

    /**
     * A method divides a failure equally among split modes, which favours a named mode that has several in the cut set.
     * These factors undo that, exactly where one cut set fails at a time and a mode's cut sets are alike.
     */
    private static double[] weights(SplitFormula formula) {
        double[] sums = new double[formula.modes().size()];
        int[] counts = new int[sums.length];
        for (List<Integer> set : formula.cutSets()) {
            Map<Integer, List<Integer>> byOwner = set.stream()
                    .collect(Collectors.groupingBy(
                            mode -> formula.modes().get(mode).output()));
            for (List<Integer> own : byOwner.values()) {
                for (int mode : own) {
                    sums[mode] += (double) set.size() / (byOwner.size() * own.size());
                    counts[mode]++;
                }
            }
        }
        Arrays.setAll(sums, mode -> sums[mode] / counts[mode]);
        return sums;
    }
}
