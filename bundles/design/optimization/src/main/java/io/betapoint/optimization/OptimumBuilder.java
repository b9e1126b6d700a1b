package io.betapoint.optimization;

import io.betapoint.api.Goal;
import io.betapoint.api.Names;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the history, the warnings and the notes of an optimization, and builds its {@link Optimum}. */
final class OptimumBuilder {
    private final Study study;
    private final OptimizationSettings settings;
    private final Goal goal;
    private final List<Optimum.Step> history = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<Map<String, Double>, DesignValues> visits = new HashMap<>();
    private final Set<String> unmet = new HashSet<>();
    private boolean failed;

    OptimumBuilder(Study study, OptimizationSettings settings, Goal goal) {
        this.study = study;
        this.settings = settings;
        this.goal = goal;
    }

    static Map<String, Double> named(Study study, double[] design) {
        return Names.of(study.variables().toArray(String[]::new)).map(design);
    }

    /** The target of each limit state, and of the system where it has one or its pf is in the objective. */
    Map<String, Double> targets() {
        Map<String, Double> targets = new LinkedHashMap<>(study.targets());
        if (study.systemTarget().isPresent() || study.objectiveUsesPf()) {
            targets.put(DesignTask.SYSTEM, study.systemTarget().orElse(Double.NaN));
        }
        return targets;
    }

    /** Records all that the result needs of a design, since the model cannot be called after a stop. */
    Optimum.Step step(
            int cycle,
            double[] design,
            double objective,
            Map<String, Double> margins,
            Map<String, Double> constraints) {
        Map<String, Double> named = named(study, design);
        visits.put(named, new DesignValues(objective, Map.copyOf(margins), new LinkedHashMap<>(constraints)));
        Optimum.Step step = new OptimumRecord.StepRecord(
                cycle,
                named,
                objective,
                margins.values().stream().mapToDouble(Double::doubleValue).min().orElse(0),
                study.calls(),
                Stream.concat(settings.current().stream(), study.route().stream())
                        .toList());
        history.add(step);
        return step;
    }

    /** Forgets what was found from one start, so that another can be reported. The history is kept. */
    Findings takeFindings() {
        Findings findings = new Findings(List.copyOf(warnings), Set.copyOf(unmet), failed);
        restore(new Findings(List.of(), Set.of(), false));
        return findings;
    }

    void restore(Findings findings) {
        warnings.clear();
        warnings.addAll(findings.warnings());
        unmet.clear();
        unmet.addAll(findings.unmet());
        failed = findings.failed();
    }

    void fail(Warning reason) {
        failed = true;
        warnings.add(reason);
    }

    /** Adds a warning, unless there is one with its code. */
    void warn(Warning warning) {
        if (warnings.stream().noneMatch(known -> known.code().equals(warning.code()))) {
            warnings.add(warning);
        }
    }

    void note(String note) {
        notes.add(note);
    }

    /** Records the targets that the user's method found unmet, before a verification replaces its estimates. */
    void recordUnmet(Map<String, ConstraintEstimate> estimates) {
        estimates.forEach((name, assessed) -> {
            if (!assessed.met()) {
                unmet.add(name);
            }
        });
    }

    /**
     * The result at a design.
     *
     * @param tolerance how far a margin may be below zero and still hold
     * @param shiftedTargets for the limit states that have no estimate
     */
    Optimum build(
            double[] design,
            double tolerance,
            Map<String, ConstraintEstimate> estimates,
            Map<String, Double> shiftedTargets) {
        Map<String, Double> named = named(study, design);
        DesignValues visit = visits.getOrDefault(named, new DesignValues(Double.NaN, Map.of(), Map.of()));
        Predicate<String> below = name -> visit.margins().getOrDefault(name, 0.0) < -tolerance;
        Map<String, ConstraintEstimate> constraints = new LinkedHashMap<>();
        targets()
                .forEach((name, target) -> constraints.put(
                        name,
                        estimates.getOrDefault(
                                name,
                                ConstraintEstimate.withoutFigure(
                                        target,
                                        shiftedTargets.getOrDefault(name, target),
                                        false,
                                        !below.test(name),
                                        Status.INCONCLUSIVE,
                                        List.of()))));
        List<Warning> allWarnings = new ArrayList<>(warnings);
        allWarnings.addAll(study.warnings());
        constraints.forEach((name, assessed) -> assessed.warnings()
                .forEach(each -> allWarnings.add(new Warning(each.code(), label(name) + ": " + each.message()))));
        boolean inconclusive = failed
                || !unmet.isEmpty()
                || constraints.values().stream().anyMatch(each -> each.status() == Status.INCONCLUSIVE);
        List<String> violated = Stream.concat(
                        constraints.entrySet().stream()
                                .filter(each -> !each.getValue().met())
                                .map(Map.Entry::getKey),
                        study.constraints().keySet().stream().filter(below))
                .toList();
        violated.forEach(name -> allWarnings.add(violation(label(name), constraints.get(name), inconclusive)));
        boolean verified =
                violated.isEmpty() && constraints.values().stream().allMatch(each -> each.status() == Status.VERIFIED);
        List<String> allNotes = notes(constraints);
        Optional<Optimum.Constraint> system = Optional.ofNullable(constraints.remove(DesignTask.SYSTEM));
        return new OptimumRecord(
                inconclusive ? Status.INCONCLUSIVE : verified ? Status.VERIFIED : Status.APPROXIMATE,
                settings.strategy().info().name(),
                settings.method(),
                named,
                units(),
                visit.objective(),
                Collections.<String, Optimum.Constraint>unmodifiableMap(constraints),
                system,
                Collections.unmodifiableMap(visit.constraints()),
                violated.stream().map(this::label).toList(),
                List.copyOf(history),
                study.calls(),
                study.reusedCalls(),
                study.rounds(),
                study.gradientCalls(),
                List.copyOf(allWarnings),
                allNotes,
                Stream.concat(settings.used().stream(), study.services().stream())
                        .toList());
    }

    private List<String> notes(Map<String, ConstraintEstimate> constraints) {
        List<String> all = new ArrayList<>(notes);
        constraints.forEach((name, assessed) -> {
            if (assessed.met() && assessed.pf().isEmpty() && assessed.status() != Status.INCONCLUSIVE) {
                all.add(label(name) + " has no design point within reach; inverse FORM finds it safe at its target");
            }
        });
        return List.copyOf(all);
    }

    private String label(String name) {
        return label(
                name,
                study.targets().containsKey("system") || study.constraints().containsKey("system"));
    }

    /** The system is called {@code system}, unless a constraint of the problem has taken that name. */
    static String label(String name, boolean taken) {
        return !name.equals(DesignTask.SYSTEM) ? name : taken ? "system_target_beta" : "system";
    }

    private Map<String, String> units() {
        Map<String, String> units = new LinkedHashMap<>();
        goal.variables().stream()
                .filter(variable -> !variable.unit().isEmpty())
                .forEach(variable -> units.put(variable.name(), variable.unit()));
        return Collections.unmodifiableMap(units);
    }

    static Warning violation(String label, @Nullable ConstraintEstimate assessed, boolean inconclusive) {
        if (assessed == null || assessed.pf().isEmpty()) {
            return new Warning("violated", label + " is violated");
        }
        double allowed = StandardNormal.cdf(-assessed.target());
        double pf = assessed.pf().orElseThrow();
        String figures = String.format(
                Locale.ROOT,
                "%s has a pf of %.3g by %s, %s its target of %.3g",
                label,
                pf,
                assessed.method(),
                pf > allowed ? "above" : "whose interval reaches above",
                allowed);
        return inconclusive
                ? new Warning("violated", figures)
                : new Warning(
                        "target-missed",
                        figures + "; name no method or strategy, to get a design that sampling confirms");
    }

    /** The warnings and the missed targets of one start. */
    record Findings(List<Warning> warnings, Set<String> unmet, boolean failed) {}

    private record DesignValues(double objective, Map<String, Double> margins, Map<String, Double> constraints) {}
}
