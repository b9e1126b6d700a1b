package io.betapoint.coordinator.likelihood;

import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.coordinator.likelihood.LikelihoodFactor.Form;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.space.TimeDeclarations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads a problem's observations as factors of the likelihood, and a time that the structure has survived. */
public final class ObservationDeclarations {
    private static final String SURVIVED = "survived_until";
    private static final List<String> KEYS = List.of("holds", "of", "measured", "std", "likelihood", SURVIVED, "at");

    private final Problem problem;
    private final TimeDeclarations life;
    private final Constants constants;
    private final List<LikelihoodFactor> factors = new ArrayList<>();
    private final Map<String, Double> times = new LinkedHashMap<>();
    private Optional<Survival> survival = Optional.empty();

    public ObservationDeclarations(Problem problem, TimeDeclarations life, ServiceLookup services) {
        this.problem = problem;
        this.life = life;
        constants = new Constants(problem.observations().isEmpty() ? Map.of() : problem.constants(), services);
        problem.observations().forEach(this::read);
    }

    public List<LikelihoodFactor> factors() {
        return factors;
    }

    /** The longest of the observed survivals. */
    public Optional<Survival> survival() {
        return survival;
    }

    /** The times of the observations that have one. */
    public Map<String, Double> times() {
        return times;
    }

    private void read(String name, Spec spec) {
        String what = "the observation " + name;
        Map<String, Spec> keys = spec.isMapping() ? spec.mapping(what, KEYS) : Map.of("holds", spec);
        Set<String> given = new HashSet<>(keys.keySet());
        given.remove("at");
        Function<String, Spec> entry = key -> Objects.requireNonNull(keys.get(key));
        if (keys.keySet().equals(Set.of(SURVIVED))) {
            survived(name, entry.apply(SURVIVED));
            return;
        }
        Optional.ofNullable(keys.get("at")).ifPresent(at -> times.put(name, time(name, "at", at)));
        Optional<Spec> condition = given.equals(Set.of("likelihood"))
                ? Conditions.ofIndicator(entry.apply("likelihood"))
                : Optional.ofNullable(keys.get("holds")).filter(any -> given.size() == 1);
        if (condition.isPresent()) {
            Conditions.margins(name, condition.get())
                    .forEach(margin -> add(name, Form.INEQUALITY, margin, List.of(), 0));
        } else if (given.equals(Set.of("likelihood"))) {
            add(name, Form.LIKELIHOOD, entry.apply("likelihood"), List.of(), 0);
        } else if (given.equals(Set.of("of", "measured", "std"))) {
            add(
                    name,
                    Form.MEASUREMENT,
                    entry.apply("of"),
                    measured(name, entry.apply("measured")),
                    std(name, entry.apply("std")));
        } else {
            throw spec.error(what + " must be one of R > 230, {holds: R > 230}, {of: R, measured: [262, 275], std: 15},"
                    + " {likelihood: FORMULA} and {survived_until: 30}; all but survival may add 'at'");
        }
    }

    private List<Double> measured(String name, Spec spec) {
        String what = "measured values of " + name;
        double[] values =
                constants.isList(spec) ? constants.list(spec, what) : new double[] {constants.number(spec, what)};
        if (values.length == 0) {
            throw spec.error("the observation " + name + " has no measured value");
        }
        return Arrays.stream(values).boxed().toList();
    }

    private double std(String name, Spec spec) {
        double std = constants.number(spec, "std of the observation " + name);
        if (std <= 0) {
            throw spec.error("the std of the observation " + name + " must be above zero, but is " + spec
                    + "; make a quantity that is known exactly a constant");
        }
        return std;
    }

    private void add(String name, Form form, Spec formula, List<Double> measured, double std) {
        formula.text("the formula of the observation " + name);
        Double time = times.get(name);
        if (time == null && life.hasLife() && mentions(formula).contains(TimeDeclarations.TIME)) {
            throw formula.error("the observation " + name + " depends on the time t, so say when it was made, as in "
                    + (form == Form.INEQUALITY ? "{holds: crack < 5, at: 10}" : "at: 10"));
        }
        factors.add(new LikelihoodFactor(
                name, form, formula, time == null ? OptionalDouble.empty() : OptionalDouble.of(time), measured, std));
    }

    private Set<String> mentions(Spec formula) {
        return Mentions.in(Spec.of(List.of(formula, parts(problem, formula))));
    }

    /** The name under which a model gives the quantity of the factor at an index. */
    public static String outputName(int factor) {
        return "observation " + factor;
    }

    /** The quantities that use any of a model's outputs, by their {@linkplain #outputName names}. */
    public Map<String, Spec> quantitiesUsing(Predicate<String> isOutput) {
        Map<String, Spec> quantities = new LinkedHashMap<>();
        for (int k = 0; k < factors.size(); k++) {
            if (mentions(factors.get(k).formula()).stream().anyMatch(isOutput)) {
                quantities.put(outputName(k), factors.get(k).formula());
            }
        }
        return quantities;
    }

    /** The named formulas and limit states that a formula uses. */
    public static Map<String, Spec> parts(Problem problem, Spec formula) {
        Map<String, Spec> named = new LinkedHashMap<>(problem.formulas());
        problem.system().ifPresent(system -> named.putAll(system.modes()));
        return Mentions.needed(formula, named);
    }

    private void survived(String name, Spec spec) {
        double until = time(name, SURVIVED, spec);
        if (until == life.end()) {
            throw spec.error("the observation " + name + " leaves no time in which to fail; let 'to' lie beyond it");
        }
        times.put(name, until);
        if (survival.filter(longer -> longer.until() >= until).isEmpty()) {
            survival = Optional.of(new Survival(name, until));
        }
    }

    private double time(String name, String key, Spec spec) {
        if (!life.hasLife()) {
            throw spec.error("the observation " + name + " has '" + key + "', but the problem has no time; add one,"
                    + " as in time: {to: 50}");
        }
        double time = constants.number(spec, "'" + key + "' of " + name);
        if (time < 0 || time > life.end()) {
            throw spec.error("'" + key + "' of " + name + " must lie in the life, from 0 to "
                    + TimeDeclarations.plain(life.end()) + ", but is " + spec);
        }
        return time;
    }

    /** The observation that the structure has not failed up to a time. */
    public record Survival(String observation, double until) {}
}
