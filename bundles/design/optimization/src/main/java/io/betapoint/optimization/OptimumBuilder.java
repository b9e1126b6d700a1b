package io.betapoint.optimization;

import io.betapoint.api.Names;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Collects the history and the warnings of an optimization, and builds its {@link Optimum}. */
final class OptimumBuilder {
    private final Study study;
    private final OptimizationSettings settings;
    private final List<ProbabilisticConstraint> limitStates;
    private final List<Optimum.Step> history = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<Map<String, Double>, Map<String, Double>> margins = new HashMap<>();
    private final Map<Map<String, Double>, Map<String, Double>> deterministic = new HashMap<>();
    private final Set<String> unmet = new HashSet<>();
    private boolean failed;

    OptimumBuilder(Study study, OptimizationSettings settings, List<ProbabilisticConstraint> limitStates) {
        this.study = study;
        this.settings = settings;
        this.limitStates = limitStates;
    }

    static Map<String, Double> named(Study study, double[] design) {
        return Names.of(study.variables().toArray(String[]::new)).map(design);
    }

    /** Records all that the result needs of a design, since the model cannot be called after a stop. */
    Optimum.Step step(int number, CycleSubproblem cycle) {
        double[] design = cycle.design();
        Map<String, Double> named = named(study, design);
        Map<String, Double> values = new LinkedHashMap<>();
        study.constraints().forEach((name, constraint) -> values.put(name, constraint.value(design)));
        Map<String, Double> all = new LinkedHashMap<>();
        Stream.concat(limitStates.stream().map(ProbabilisticConstraint::name), values.keySet().stream())
                .forEach(name -> all.put(name, cycle.margin(name, design)));
        deterministic.put(named, values);
        margins.put(named, all);
        StepRecord step = new StepRecord(
                number,
                named,
                cycle.objective().value(design),
                cycle.leastMargin(design),
                study.calls(),
                Stream.concat(settings.current().stream(), study.route().stream())
                        .toList());
        history.add(step);
        return step;
    }

    void fail(Warning reason) {
        failed = true;
        warnings.add(reason);
    }

    void steppedBack(String cause) {
        if (warnings.stream().noneMatch(warning -> warning.code().equals("not-a-number"))) {
            warnings.add(
                    new Warning("not-a-number", "the optimizer stepped back from a design without a value: " + cause));
        }
    }

    /** Records the targets that the user's method found unmet, before a verification replaces its estimates. */
    void recordUnmet(Map<String, ConstraintEstimate> estimates) {
        estimates.forEach((name, assessed) -> {
            if (!assessed.met()) {
                unmet.add(name);
            }
        });
    }

    Optimum build(double[] design, Optional<CycleSubproblem> cycle, Map<String, ConstraintEstimate> estimates) {
        Map<String, Double> named = named(study, design);
        double tolerance = cycle.map(CycleSubproblem::tolerance).orElse(0.0);
        Set<String> below = new HashSet<>();
        margins.getOrDefault(named, Map.of()).forEach((name, margin) -> {
            if (margin < -tolerance) {
                below.add(name);
            }
        });
        Map<String, ConstraintEstimate> constraints = new LinkedHashMap<>();
        List<String> violated = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (ProbabilisticConstraint limitState : limitStates) {
            String name = limitState.name();
            ConstraintEstimate assessed = estimates.getOrDefault(
                    name,
                    ConstraintEstimate.of(limitState, false, !below.contains(name), Status.INCONCLUSIVE, List.of()));
            constraints.put(name, assessed);
            assessed.warnings().forEach(each -> warnings.add(new Warning(each.code(), name + ": " + each.message())));
            failed |= assessed.status() == Status.INCONCLUSIVE || unmet.contains(name);
            if (!assessed.met()) {
                violated.add(name);
            } else if (assessed.pf().isEmpty() && assessed.status() != Status.INCONCLUSIVE) {
                notes.add(name + " has no design point within reach; inverse FORM finds it safe at its target");
            }
        }
        study.constraints().keySet().stream().filter(below::contains).forEach(violated::add);
        violated.forEach(name -> warnings.add(violation(name, Optional.ofNullable(constraints.get(name)))));
        boolean verified =
                violated.isEmpty() && constraints.values().stream().allMatch(each -> each.status() == Status.VERIFIED);
        return new OptimumRecord(
                failed ? Status.INCONCLUSIVE : verified ? Status.VERIFIED : Status.APPROXIMATE,
                settings.strategy().info().name(),
                settings.method(),
                named,
                history.stream()
                        .filter(step -> step.design().equals(named))
                        .mapToDouble(Optimum.Step::objective)
                        .findFirst()
                        .orElse(Double.NaN),
                Collections.<String, Optimum.Constraint>unmodifiableMap(constraints),
                Collections.unmodifiableMap(deterministic.getOrDefault(named, Map.of())),
                List.copyOf(violated),
                List.copyOf(history),
                study.calls(),
                study.reusedCalls(),
                study.rounds(),
                study.gradientCalls(),
                List.copyOf(warnings),
                List.copyOf(notes),
                Stream.concat(settings.used().stream(), study.services().stream())
                        .toList());
    }

    private Warning violation(String name, Optional<ConstraintEstimate> known) {
        ConstraintEstimate assessed =
                known.filter(each -> each.pf().isPresent()).orElse(null);
        if (assessed == null) {
            return new Warning("violated", name + " is violated");
        }
        String figures = String.format(
                Locale.ROOT,
                "%s has a pf of %.3g by %s, above its target of %.3g",
                name,
                assessed.pf().orElseThrow(),
                assessed.method(),
                StandardNormal.cdf(-assessed.target()));
        return failed || unmet.contains(name)
                ? new Warning("violated", figures)
                : new Warning("target-missed", figures + "; optimize with a better method, such as sospa or auto");
    }

    private record StepRecord(
            int cycle,
            Map<String, Double> design,
            double objective,
            double margin,
            long calls,
            List<ServiceInfo> services)
            implements Optimum.Step {}

    private record OptimumRecord(
            Status status,
            String strategy,
            String method,
            Map<String, Double> design,
            double objective,
            Map<String, Optimum.Constraint> constraints,
            Map<String, Double> deterministicConstraints,
            List<String> violated,
            List<Optimum.Step> history,
            long calls,
            long reusedCalls,
            long rounds,
            long gradientCalls,
            List<Warning> warnings,
            List<String> notes,
            List<ServiceInfo> services)
            implements Optimum {
        @Override
        public String toString() {
            return strategy + ": " + objective + " at " + design + ", " + status + ", " + calls + " calls"
                    + (warnings.isEmpty() ? "" : ", " + warnings);
        }
    }
}
