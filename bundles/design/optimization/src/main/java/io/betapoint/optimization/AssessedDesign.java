package io.betapoint.optimization;

import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** An optimum of the {@link EquivalentProblem}, with the figures of the real problem at its design. */
final class AssessedDesign {
    /** The warnings that quote the equivalent problem's figures, which the real ones replace. */
    private static final Set<String> OF_FIGURES = Set.of("violated", "target-missed");

    private final Map<String, ConstraintEstimate> estimates = new LinkedHashMap<>();
    private Optimum optimum;
    private int analyses;

    AssessedDesign(Optimum optimum, Map<String, ShiftedTarget> targets) {
        this.optimum = optimum;
        targets.forEach((name, target) -> estimates.put(
                name,
                ConstraintEstimate.withoutFigure(
                        target.required(), target.shifted(), false, true, Status.INCONCLUSIVE, List.of())));
    }

    Optimum optimum() {
        return optimum;
    }

    /** Takes a later optimization that ended at the same design, which may have met its targets there. */
    void replaceOptimum(Optimum later) {
        if (later.status() != Status.INCONCLUSIVE) {
            optimum = later;
        }
    }

    /** The equivalent problem's figures for one target. */
    Optimum.Constraint equivalent(String name) {
        return name.equals(DesignTask.SYSTEM)
                ? optimum.system().orElseThrow()
                : Objects.requireNonNull(optimum.constraints().get(name));
    }

    void record(String name, Result real) {
        ConstraintEstimate before = Objects.requireNonNull(estimates.get(name));
        estimates.put(
                name,
                ConstraintEstimate.assessed(
                        before.target(),
                        before.shiftedTarget(),
                        real,
                        equivalent(name).active()));
        analyses++;
    }

    boolean isAnalysed() {
        return analyses >= estimates.size();
    }

    /** Whether no figure contradicts the target. A target without a figure leaves the design inconclusive. */
    boolean meets(String name) {
        return Objects.requireNonNull(estimates.get(name)).met();
    }

    boolean meetsTargets() {
        return isAnalysed()
                && estimates.keySet().stream().allMatch(this::meets)
                && violatedConstraints().isEmpty();
    }

    boolean isInconclusive() {
        return optimum.status() == Status.INCONCLUSIVE
                || estimates.values().stream().anyMatch(each -> each.status() == Status.INCONCLUSIVE);
    }

    private List<String> violatedConstraints() {
        return optimum.violated().stream()
                .filter(optimum.deterministicConstraints()::containsKey)
                .toList();
    }

    private String label(String name) {
        return OptimumBuilder.label(
                name,
                estimates.containsKey("system")
                        || optimum.deterministicConstraints().containsKey("system"));
    }

    /** @param faults the reasons for which the optimization ended early */
    Optimum toOptimum(
            LifeSettings settings, List<Warning> faults, String note, List<Optimum.Step> history, CallTotals totals) {
        // Only a design that a check at the end finds too weak stays approximate, as it does without time.
        boolean inconclusive = !faults.isEmpty() || isInconclusive() || (!meetsTargets() && !settings.verifiesAtEnd());
        List<Warning> warnings = new ArrayList<>(faults);
        if (optimum.status() == Status.INCONCLUSIVE) {
            optimum.warnings().stream()
                    .filter(warning -> !OF_FIGURES.contains(warning.code()))
                    .filter(warning ->
                            faults.stream().noneMatch(fault -> fault.code().equals(warning.code())))
                    .forEach(warnings::add);
        }
        List<String> violated = new ArrayList<>();
        estimates.forEach((name, real) -> {
            real.warnings()
                    .forEach(each -> warnings.add(new Warning(each.code(), label(name) + ": " + each.message())));
            if (!real.met()) {
                violated.add(label(name));
                warnings.add(OptimumBuilder.violation(label(name), real, inconclusive));
            }
        });
        violated.addAll(violatedConstraints());
        violatedConstraints().forEach(name -> warnings.add(OptimumBuilder.violation(name, null, inconclusive)));
        boolean verified = settings.canVerify()
                && violated.isEmpty()
                && estimates.values().stream().allMatch(each -> each.status() == Status.VERIFIED);
        Map<String, Optimum.Constraint> constraints = new LinkedHashMap<>(estimates);
        Optional<Optimum.Constraint> system = Optional.ofNullable(constraints.remove(DesignTask.SYSTEM));
        return new OptimumRecord(
                inconclusive ? Status.INCONCLUSIVE : verified ? Status.VERIFIED : Status.APPROXIMATE,
                optimum.strategy(),
                settings.method(),
                optimum.design(),
                optimum.units(),
                optimum.objective(),
                Collections.unmodifiableMap(constraints),
                system,
                optimum.deterministicConstraints(),
                List.copyOf(violated),
                List.copyOf(history),
                totals.calls,
                totals.reusedCalls,
                totals.rounds,
                totals.gradientCalls,
                List.copyOf(warnings),
                Stream.concat(
                                Stream.of(note),
                                optimum.notes().stream().filter(DesignOptimizationService.SYSTEM_UNUSED::equals))
                        .toList(),
                List.copyOf(totals.services));
    }
}
