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
    private static final List<String> KEYS = List.of("lower", "upper", "start", "size", "unit");
    /** A design variable may cost a model call in every gradient, so a longer array is probably a mistake. */
    private static final int MAX_ARRAY_SIZE = 1000;

    private final List<DesignVariable> variables = new ArrayList<>();
    private final Map<String, String> arrays = new HashMap<>();
    private final @Nullable Spec objective;
    private final Map<String, Spec> constraints = new LinkedHashMap<>();
    private final Map<String, Spec> targets = new LinkedHashMap<>();

    Goal(ProblemParts parts, List<String> limitStates) {
        parts.design.forEach((name, mapping) -> declare(name, mapping, parts.constants, parts.starts));
        objective = parts.objective;
        parts.constraints.forEach((name, formula) -> constraints.put(name, margin(name, formula)));
        Spec target = parts.target;
        if (target == null) {
            return;
        }
        if (target.isList() && target.list("target_beta").size() != limitStates.size()) {
            throw target.error("target_beta must have one entry for each of " + String.join(", ", limitStates));
        }
        for (int k = 0; k < limitStates.size(); k++) {
            String name = limitStates.get(k);
            Spec own = target.isMapping()
                    ? target.mapping("target_beta", limitStates).get(name)
                    : target.isList() ? target.list("target_beta").get(k) : target;
            if (own == null) {
                throw target.error("target_beta has no entry for '" + name + "'; add one, or give one number for all");
            }
            targets.put(name, own);
        }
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

    /** The least beta of each limit state. Empty if the problem gives none. */
    public Map<String, Spec> targets() {
        return Collections.unmodifiableMap(targets);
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

    private void declare(String name, Spec mapping, Map<String, Spec> constants, Map<String, Spec> starts) {
        Map<String, Spec> given = mapping.mapping("the design variable " + name, KEYS);
        Spec lower = given.get("lower");
        Spec upper = given.get("upper");
        if (lower == null || upper == null) {
            throw mapping.error(name + " needs both bounds, as in " + name + ": {lower: 1, upper: 10, start: 5}");
        }
        Spec sized = given.get("size");
        int size = sized == null ? 0 : size(name, sized, constants);
        for (int i = Math.min(1, size); i <= size; i++) {
            String element = size == 0 ? name : name + "[" + i + "]";
            Spec from = element(lower, "lower of " + name, i, size);
            Spec to = element(upper, "upper of " + name, i, size);
            Spec middle = from.isNumber() && to.isNumber()
                    ? Spec.of(from.number("lower") / 2 + to.number("upper") / 2, mapping.place())
                    : Spec.of("((" + from.text("lower") + ") + (" + to.text("upper") + "))/2", mapping.place());
            Spec start = element(given.getOrDefault("start", middle), "start of " + name, i, size);
            if (from.isNumber() && to.isNumber() && from.number("lower") >= to.number("upper")) {
                throw from.error(
                        "lower of " + element + " must be below its upper, but " + from + " is not below " + to);
            }
            variables.add(new Variable(element, from, to, starts.getOrDefault(element, start)));
            arrays.put(element, name);
        }
    }

    private static int size(String name, Spec size, Map<String, Spec> constants) {
        String what = "size of " + name + " (a number, or a constant that is one)";
        long count =
                constants.getOrDefault(size.text(what), size).at(size.place()).whole(what, 1);
        if (count > MAX_ARRAY_SIZE) {
            throw size.error(name + " is " + Limits.past(MAX_ARRAY_SIZE, "design variables"));
        }
        return (int) count;
    }

    private static Spec element(Spec value, String what, int i, int size) {
        if (size > 0 && value.isList()) {
            if (value.list(what).size() != size) {
                throw value.error(what + " must be one value, or a list of " + size);
            }
            return element(value.list(what).get(i - 1), what, i, 0);
        }
        String text = value.text(what);
        return size == 0 ? value : Spec.of(Mentions.replace(text, "i", Integer.toString(i)), value.place());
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

    private record Variable(String name, Spec lower, Spec upper, Spec start) implements DesignVariable {}
}
