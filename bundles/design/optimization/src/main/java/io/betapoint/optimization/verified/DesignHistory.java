package io.betapoint.optimization.verified;

import io.betapoint.api.design.DesignTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Reports each design to the task, and keeps them all, so that the best can be the answer if the run ends early. */
final class DesignHistory {
    private final DesignTask task;
    private final List<Entry> entries = new ArrayList<>();

    DesignHistory(DesignTask task) {
        this.task = task;
    }

    /** Reports a model's current design, with the objective for its own pf or for a sampled one. */
    void report(DesignModel model, OptionalDouble sampledPf) {
        double[] point = model.point();
        Map<String, Double> margins = new LinkedHashMap<>();
        model.margins()
                .forEach((name, branches) -> margins.put(name, branches.get(0).value(point)));
        Map<ReliabilityTarget, Double> firstOrder = new LinkedHashMap<>();
        model.targets.forEach(target -> firstOrder.put(target, target.firstOrderBeta()));
        Entry entry = new Entry(
                model.design(), model.objectiveValue(sampledPf), margins, firstOrder, model.constraintValues());
        entries.add(entry);
        entry.report(task);
    }

    /** Makes the best design the last one. Each is judged with the corrections that sampling has found since. */
    void reportBest() {
        entries.stream()
                .min(Comparator.comparingDouble(Entry::violation).thenComparingDouble(Entry::objective))
                .filter(best -> !Arrays.equals(
                        best.design(), entries.get(entries.size() - 1).design()))
                .ifPresent(best -> best.report(task));
    }

    /** Forgets all designs but the last, since they were judged without a region that is known now. */
    void forgetEarlier() {
        entries.subList(0, Math.max(0, entries.size() - 1)).clear();
    }

    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
    private record Entry(
            double[] design,
            double objective,
            Map<String, Double> margins,
            Map<ReliabilityTarget, Double> firstOrder,
            Map<String, Double> constraints) {
        /** A target's margin is that over its required beta, without the allowance for sampling. */
        Map<String, Double> corrected() {
            Map<String, Double> all = new LinkedHashMap<>(margins);
            firstOrder.forEach((target, beta) -> all.put(target.name, beta + target.correction() - target.required));
            all.values().removeIf(margin -> !Double.isFinite(margin));
            return all;
        }

        double violation() {
            return corrected().values().stream()
                    .mapToDouble(margin -> Math.max(0, -margin - ApproximateProblem.TOLERANCE))
                    .sum();
        }

        void report(DesignTask task) {
            task.report(design, objective, corrected(), constraints);
        }
    }
}
