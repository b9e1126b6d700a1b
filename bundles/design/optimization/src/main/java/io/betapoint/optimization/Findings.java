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

/** Gathers the history and the doubts of an optimization, and makes its result. */
final class Findings {
    private final Study study;
    private final Toolkit tools;
    private final List<Tracker> trackers;
    private final List<Optimum.Step> history = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<Map<String, Double>, Map<String, Double>> margins = new HashMap<>();
    private final Map<Map<String, Double>, Map<String, Double>> deterministic = new HashMap<>();
    private final Set<String> unmet = new HashSet<>();
    private boolean failed;

    Findings(Study study, Toolkit tools, List<Tracker> trackers) {
        this.study = study;
        this.tools = tools;
        this.trackers = trackers;
    }

    static Map<String, Double> named(Study study, double[] design) {
        return Names.of(study.variables().toArray(String[]::new)).map(design);
    }

    /** Notes all that the result needs of a design, since after a stop nothing more can be asked. */
    Optimum.Step step(int number, Cycle cycle) {
        double[] design = cycle.design();
        Map<String, Double> named = named(study, design);
        Map<String, Double> values = new LinkedHashMap<>();
        study.constraints().forEach((name, constraint) -> values.put(name, constraint.value(design)));
        Map<String, Double> all = new LinkedHashMap<>();
        Stream.concat(trackers.stream().map(Tracker::name), values.keySet().stream())
                .forEach(name -> all.put(name, cycle.margin(name, design)));
        deterministic.put(named, values);
        margins.put(named, all);
        Step step = new Step(
                number,
                named,
                cycle.objective().value(design),
                cycle.leastMargin(design),
                study.calls(),
                Stream.concat(tools.current().stream(), study.route().stream()).toList());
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

    /** Takes the verdicts of the method in the loop, before a verification replaces them. */
    void judged(Map<String, Reading> readings) {
        readings.forEach((name, reading) -> {
            if (!reading.met()) {
                unmet.add(name);
            }
        });
    }

    Optimum conclude(double[] design, Optional<Cycle> cycle, Map<String, Reading> readings) {
        Map<String, Double> named = named(study, design);
        double tolerance = cycle.map(Cycle::tolerance).orElse(0.0);
        Set<String> below = new HashSet<>();
        margins.getOrDefault(named, Map.of()).forEach((name, margin) -> {
            if (margin < -tolerance) {
                below.add(name);
            }
        });
        Map<String, Reading> constraints = new LinkedHashMap<>();
        List<String> violated = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (Tracker tracker : trackers) {
            String name = tracker.name();
            Reading reading = readings.getOrDefault(
                    name, Reading.of(tracker, false, !below.contains(name), Status.INCONCLUSIVE, List.of()));
            constraints.put(name, reading);
            reading.warnings().forEach(each -> warnings.add(new Warning(each.code(), name + ": " + each.message())));
            failed |= reading.status() == Status.INCONCLUSIVE || unmet.contains(name);
            if (!reading.met()) {
                violated.add(name);
            } else if (reading.pf().isEmpty() && reading.status() != Status.INCONCLUSIVE) {
                notes.add(name + " has no design point within reach; inverse FORM finds it safe at its target");
            }
        }
        study.constraints().keySet().stream().filter(below::contains).forEach(violated::add);
        violated.forEach(name -> warnings.add(violation(name, Optional.ofNullable(constraints.get(name)))));
        boolean verified =
                violated.isEmpty() && constraints.values().stream().allMatch(each -> each.status() == Status.VERIFIED);
        return new Answer(
                failed ? Status.INCONCLUSIVE : verified ? Status.VERIFIED : Status.APPROXIMATE,
                tools.strategy().info().name(),
                tools.method(),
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
                study.gradientCalls(),
                List.copyOf(warnings),
                List.copyOf(notes),
                Stream.concat(tools.used().stream(), study.services().stream()).toList());
    }

    private Warning violation(String name, Optional<Reading> known) {
        Reading reading = known.filter(each -> each.pf().isPresent()).orElse(null);
        if (reading == null) {
            return new Warning("violated", name + " is violated");
        }
        String figures = String.format(
                Locale.ROOT,
                "%s has a pf of %.3g by %s, above its target of %.3g",
                name,
                reading.pf().orElseThrow(),
                reading.method(),
                StandardNormal.cdf(-reading.target()));
        return failed || unmet.contains(name)
                ? new Warning("violated", figures)
                : new Warning("target-missed", figures + "; optimize with a better method, such as sospa or auto");
    }

    private record Step(
            int cycle,
            Map<String, Double> design,
            double objective,
            double margin,
            long calls,
            List<ServiceInfo> services)
            implements Optimum.Step {}

    private record Answer(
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
