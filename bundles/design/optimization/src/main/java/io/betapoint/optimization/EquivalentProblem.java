package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.Mentions;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem without time and observations that ranks designs nearly as the real one does. The time is fixed at its
 * worst, each load is its extreme over the life, and the observations are left out.
 */
final class EquivalentProblem {
    private static final String TIME = "t";
    private static final List<String> LAWS = List.of("renewed_every", "pulses", "process");

    /** The shares of the life among which the worst time is chosen. The latest comes first, and wins a tie. */
    private static final List<Double> TIMES = List.of(0.999, 0.75, 0.5, 0.25, 0.001);

    /** The time stays a random variable, so that a model keeps its inputs. It varies by this share of the life. */
    private static final double TIME_SPREAD = 1e-7;

    /** By Rice's formula, a process has 0.56 beta independent values in a correlation length: about 2. */
    private static final int VALUES_PER_LENGTH = 2;

    private final Problem real;

    /** For each variable, the sum of its alpha factors. A load that fails the structure when low has a positive one. */
    private final Map<String, Double> alphas = new HashMap<>();

    private double worstTime = TIMES.get(0);

    EquivalentProblem(Problem real) {
        this.real = real;
        refuseUnsupported();
    }

    static boolean isNeededFor(Problem problem) {
        return problem.time().isPresent() || !problem.observations().isEmpty();
    }

    /** What the real problem has that this one lacks, in words. */
    String omitted() {
        return real.time().isEmpty()
                ? "observations"
                : real.observations().isEmpty() ? "time" : "time and observations";
    }

    private void refuseUnsupported() {
        Set<String> varying = new HashSet<>();
        real.time().ifPresent(any -> varying.add(TIME));
        real.variables().forEach((name, variable) -> {
            if (variable.isMapping()
                    && !Collections.disjoint(variable.mapping(name).keySet(), LAWS)) {
                varying.add(name);
            }
        });
        Stream.concat(real.goal().objective().stream(), real.goal().constraints().values().stream())
                .forEach(
                        formula -> firstUsed(formula, varying.stream().sorted()).ifPresent(name -> {
                            throw formula.error("the objective and the deterministic constraints cannot use " + name
                                    + ", which varies in time; make what must hold throughout the life a limit state");
                        }));
        real.observations()
                .forEach((observation, seen) -> firstUsed(
                                seen, real.goal().variables().stream().map(variable -> symbol(variable.name())))
                        .ifPresent(name -> {
                            throw seen.error("optimize cannot take the observation " + observation
                                    + ", which depends on the design variable " + name
                                    + "; write what was observed with the structure as it was, or sweep " + name);
                        }));
    }

    /** The first of some names that a formula uses, directly or through constants, formulas and limit states. */
    private Optional<String> firstUsed(Spec formula, Stream<String> names) {
        Map<String, Spec> definitions = new LinkedHashMap<>(real.constants());
        definitions.putAll(real.formulas());
        real.system().ifPresent(system -> definitions.putAll(system.modes()));
        Set<String> used = Mentions.in(Spec.of(List.of(formula, Mentions.needed(formula, definitions))));
        return names.filter(used::contains).findFirst();
    }

    private static String symbol(String name) {
        return name.replaceFirst("\\[.*", "");
    }

    /** Opens a study of a random instant of the life, at which every load acts. */
    Study openInstant(Studies studies, Analysis analysis, Monitor monitor) {
        Map<String, Spec> form = timeless();
        Map<String, Object> variables = new LinkedHashMap<>();
        real.variables().forEach((name, variable) -> variables.put(name, withoutLaw(name, variable)));
        real.time().ifPresent(any -> variables.put(TIME, timeBetween(0, 1)));
        form.put("variables", Spec.of(variables));
        return studies.open(real.withSpec(Spec.of(form)), analysis, monitor);
    }

    /** Finds the worst time and the harmful side of each load, at the medians of the start. It costs one gradient. */
    void orient(Study instant) {
        if (real.time().isEmpty()) {
            return;
        }
        double[] design = instant.start();
        double[] origin = new double[instant.dimension()];
        List<String> names = List.copyOf(instant.physical(design, origin).keySet());
        int[] time = {names.indexOf(TIME)};
        List<double[]> points = TIMES.stream()
                .map(share -> Vectors.replace(origin, time, new double[] {StandardNormal.quantile(share)}))
                .toList();
        double[] margins = new double[points.size()];
        for (String name : instant.limitStates()) {
            LimitState g = instant.limitState(name, design);
            double[] gradient = Vectors.replace(g.gradient(origin), time, new double[1]);
            double slope = Vectors.norm(gradient);
            if (slope > 0) {
                margins = Vectors.plus(margins, 1 / slope, g.values(points));
                IntStream.range(0, names.size())
                        .forEach(i -> alphas.merge(symbol(names.get(i)), gradient[i] / slope, Double::sum));
            }
        }
        int worst = 0;
        for (int k = 1; k < margins.length; k++) {
            worst = margins[k] < margins[worst] ? k : worst;
        }
        worstTime = TIMES.get(worst);
    }

    /** The equivalent problem with these targets, among which the system's is called {@link DesignTask#SYSTEM}. */
    Problem withTargets(Map<String, Double> targets) {
        Map<String, Spec> form = timeless();
        Map<String, Object> variables = new LinkedHashMap<>();
        real.variables().forEach((name, variable) -> variables.put(name, asExtreme(name, variable)));
        real.time().ifPresent(any -> variables.put(TIME, timeBetween(worstTime, worstTime + TIME_SPREAD)));
        form.put("variables", Spec.of(variables));
        Map<String, Double> ofLimitStates = new LinkedHashMap<>(targets);
        Optional.ofNullable(ofLimitStates.remove(DesignTask.SYSTEM))
                .ifPresent(target -> form.put("system_target_beta", Spec.of(target)));
        if (!ofLimitStates.isEmpty()) {
            form.put("target_beta", Spec.of(ofLimitStates));
        }
        return real.withSpec(Spec.of(form));
    }

    /** The real problem at a design, with only what one target judges, so that no call goes to the other targets. */
    Problem realAt(Map<String, Double> design, String target) {
        Problem part = target.equals(DesignTask.SYSTEM) ? real : real.only(target);
        Map<String, Spec> form = formWithout(part, "analysis", "target_beta", "system_target_beta");
        // An analysis warns if the reference period of a code's target is not the life.
        Map<String, Spec> stated = formWithout(real);
        if (target.equals(DesignTask.SYSTEM)) {
            form.put("system_target_beta", Objects.requireNonNull(stated.get("system_target_beta")));
        } else {
            Spec all = Objects.requireNonNull(stated.get("target_beta"));
            form.put(
                    "target_beta",
                    all.isMapping()
                            ? entry(all, target)
                            : all.isList() ? all.list("").get(real.limitStates().indexOf(target)) : all);
        }
        return part.withSpec(Spec.of(form)).define(design);
    }

    private Map<String, Spec> timeless() {
        return formWithout(real, "analysis", "time", "observations");
    }

    private static Map<String, Spec> formWithout(Problem problem, String... keys) {
        Map<String, Spec> form = new LinkedHashMap<>(problem.toSpec().mapping("a problem"));
        form.keySet().removeAll(List.of(keys));
        return form;
    }

    private Spec timeBetween(double from, double to) {
        return Spec.of(
                Map.of("distribution", "uniform", "lower", from + "*" + life(), "upper", to + "*" + life()),
                real.time().orElseThrow().place());
    }

    private static Spec withoutLaw(String name, Spec variable) {
        Map<String, Spec> keys = new LinkedHashMap<>(variable.mapping(name));
        keys.keySet().removeAll(LAWS);
        return Spec.of(keys, variable.place());
    }

    private Spec asExtreme(String name, Spec variable) {
        Map<String, Spec> keys = new LinkedHashMap<>(withoutLaw(name, variable).mapping(name));
        boolean harmsWhenLow = alphas.getOrDefault(name, 0.0) > 0;
        // A load that is stated as the opposite extreme cannot be stated as both, and stays as it is.
        if (!keys.containsKey(harmsWhenLow ? "maximum_of" : "minimum_of")) {
            independentValues(variable.mapping(name))
                    .ifPresent(count -> keys.merge(
                            harmsWhenLow ? "minimum_of" : "maximum_of",
                            Spec.of(count, variable.place()),
                            (stated, more) -> Spec.of(factor(stated) + "*" + factor(more), stated.place())));
        }
        return Spec.of(keys, variable.place());
    }

    /** The formula of the number of values that a load takes in the life. Empty for a variable that lasts. */
    private Optional<String> independentValues(Map<String, Spec> variable) {
        return Optional.ofNullable(variable.get("renewed_every"))
                .map(interval -> "max(1, " + life() + "/" + factor(interval) + ")")
                .or(() -> Optional.ofNullable(variable.get("pulses"))
                        .map(pulses -> "max(1, " + life() + "*" + factor(entry(pulses, "rate")) + ")"))
                .or(() -> Optional.ofNullable(variable.get("process"))
                        .map(process ->
                                "1 + " + VALUES_PER_LENGTH + "*" + life() + "/" + factor(entry(process, "length"))));
    }

    private String life() {
        return factor(entry(real.time().orElseThrow(), "to"));
    }

    private static Spec entry(Spec mapping, String key) {
        return Objects.requireNonNull(mapping.mapping(key).get(key));
    }

    private static String factor(Spec formula) {
        return "(" + formula.text("a number") + ")";
    }
}
