package io.betapoint.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The design problem: the design variables, the objective, the constraints and the target betas. Immutable. */
public final class Goal {
    private final List<DesignVariable> variables = new ArrayList<>();
    private final Map<String, String> arrays = new HashMap<>();
    private final @Nullable Spec objective;
    private final @Nullable Spec systemTarget;
    private final Map<String, Spec> constraints = new LinkedHashMap<>();
    private final Map<String, Spec> targets = new LinkedHashMap<>();
    private final Map<String, CodeTarget> codeTargets = new HashMap<>();
    private final Optional<CodeTarget> systemCodeTarget;

    Goal(ProblemParts parts, List<String> limitStates) {
        parts.design.forEach((name, mapping) -> {
            List<DesignVariable> elements =
                    new DesignDeclaration(name, mapping, parts.constants).variables(parts.starts);
            variables.addAll(elements);
            elements.forEach(element -> arrays.put(element.name(), name));
        });
        objective = parts.objective;
        Spec ofSystem = parts.systemTarget;
        systemCodeTarget = Optional.ofNullable(ofSystem).flatMap(CodeTarget::read);
        systemTarget = ofSystem == null ? null : asBeta(ofSystem, systemCodeTarget);
        parts.constraints.forEach((name, formula) -> constraints.put(name, margin(name, formula)));
        Spec target = parts.target;
        if (target == null) {
            return;
        }
        if (target.isList() && target.list("target_beta").size() != limitStates.size()) {
            throw target.error("target_beta must have one entry for each of " + String.join(", ", limitStates));
        }
        if (target.isMapping()
                && target.mapping("target_beta").containsKey("class")
                && !limitStates.contains("class")) {
            throw target.error("name a code's class in words, as in target_beta: EN 1990 RC2 50 years");
        }
        for (int k = 0; k < limitStates.size(); k++) {
            String name = limitStates.get(k);
            Spec own = target.isMapping()
                    ? target.mapping("target_beta", limitStates).get(name)
                    : target.isList() ? target.list("target_beta").get(k) : target;
            if (own == null) {
                throw target.error("target_beta has no entry for '" + name + "'; add one, or give one number for all");
            }
            Optional<CodeTarget> named = CodeTarget.read(own);
            named.ifPresent(code -> codeTargets.put(name, code));
            targets.put(name, asBeta(own, named));
        }
    }

    private static Spec asBeta(Spec target, Optional<CodeTarget> named) {
        return named.map(code -> Spec.of(code.beta(), target.place())).orElse(target);
    }

    /** In the order of their declaration, with arrays written out. */
    public List<DesignVariable> variables() {
        return Collections.unmodifiableList(variables);
    }

    /** The formula to minimize. */
    public Optional<Spec> objective() {
        return Optional.ofNullable(objective);
    }

    /** The deterministic constraints, each as a formula that must not be below zero. */
    public Map<String, Spec> constraints() {
        return Collections.unmodifiableMap(constraints);
    }

    /** The least beta of each limit state, with a code's class as its number. Empty if the problem gives none. */
    public Map<String, Spec> targets() {
        return Collections.unmodifiableMap(targets);
    }

    /** The least beta of the limit states together, as the problem's system combines them. */
    public Optional<Spec> systemTarget() {
        return Optional.ofNullable(systemTarget);
    }

    /** The class of a code by which a limit state's target is named, if it is. */
    public Optional<CodeTarget> codeTarget(String limitState) {
        return Optional.ofNullable(codeTargets.get(limitState));
    }

    /** The class of a code by which the system's target is named, if it is. */
    public Optional<CodeTarget> systemCodeTarget() {
        return systemCodeTarget;
    }

    /** The design variable of this name, or the elements of the array. */
    List<String> addressedBy(String name) {
        return variables.stream()
                .map(DesignVariable::name)
                .filter(each -> each.equals(name) || name.equals(arrays.get(each)))
                .toList();
    }

    /**
     * Merges the design variables' start values into the constants. They come after the constants that they may use,
     * and before those that use them.
     */
    Map<String, Spec> among(Map<String, Spec> constants) {
        Set<String> later = new HashSet<>(arrays.values());
        variables.forEach(variable -> later.add(variable.name()));
        Map<String, Spec> all = new LinkedHashMap<>();
        constants.forEach((name, value) -> {
            if (Collections.disjoint(Mentions.in(value), later)) {
                all.put(name, value);
            } else {
                later.add(name);
            }
        });
        variables.forEach(variable -> all.put(variable.name(), variable.start()));
        all.putAll(constants);
        return all;
    }

    /** Rewrites the inequality a &lt;= b as the margin b - a, which is at or above zero where it holds. */
    private static Spec margin(String name, Spec formula) {
        String text = formula.text(name).replace("≤", "<=").replace("≥", ">=");
        List<Integer> signs = new ArrayList<>();
        int depth = 0;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth == 0 && (c == '<' || c == '>' || text.startsWith("==", k) || text.startsWith("!=", k))) {
                signs.add(k);
            }
        }
        if (signs.isEmpty()) {
            return formula;
        }
        int at = signs.get(0);
        if (signs.size() > 1 || "<>".indexOf(text.charAt(at)) < 0) {
            throw formula.error("the constraint " + name + " must be one inequality, as in w <= 4*t; for an equality,"
                    + " make one design variable a constant that depends on the others");
        }
        String left = text.substring(0, at).strip();
        String right =
                text.substring(at + (text.startsWith("=", at + 1) ? 2 : 1)).strip();
        return Spec.of(
                text.charAt(at) == '>' ? left + " - (" + right + ")" : right + " - (" + left + ")", formula.place());
    }
}
