package io.betapoint.coordinator.codes;

import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.input.Constants;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** A problem's target betas as numbers: those of its limit states by name, and the system's. */
public record Targets(Map<String, Double> ofLimitStates, OptionalDouble ofSystem) {
    private static final Pattern CLASS_ALONE = Pattern.compile("[RC]C[123]");

    public static Targets of(Problem problem, BoundServices services) {
        Map<String, Double> own = new LinkedHashMap<>();
        problem.goal()
                .targets()
                .forEach((name, target) -> own.put(name, beta(problem, "target_beta", target, services)));
        return new Targets(
                Collections.unmodifiableMap(own),
                problem.goal().systemTarget().stream()
                        .mapToDouble(target -> beta(problem, "system_target_beta", target, services))
                        .findFirst());
    }

    private static double beta(Problem problem, String key, Spec target, BoundServices services) {
        for (String name : Mentions.in(target)) {
            if (CLASS_ALONE.matcher(name).matches()
                    && !problem.constants().containsKey(name)
                    && !problem.formulas().containsKey(name)) {
                throw target.error("the class " + name + " needs its reference period, as in " + key + ": EN 1990 "
                        + name + " 50 years");
            }
        }
        double beta = value(problem, key, target, services);
        if (Math.abs(beta) > StandardNormal.MAX_ABS_U) {
            throw target.error(key + " must be within " + StandardNormal.MAX_ABS_U + " of 0, but is " + target);
        }
        return beta;
    }

    /** The value of a number, or of a formula over the problem's constants and the formulas that use only those. */
    public static double value(Problem problem, String what, Spec formula, BoundServices services) {
        Map<String, Spec> definitions = new LinkedHashMap<>();
        if (!formula.isNumber()) {
            definitions.putAll(problem.constants());
            definitions.putAll(Mentions.needed(formula, problem.formulas()));
        }
        definitions.put(what, formula);
        return Objects.requireNonNull(
                new Constants(definitions, services).values().get(what));
    }
}
