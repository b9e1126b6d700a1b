package io.betapoint.probability.conditional;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Correlation;
import io.betapoint.api.Inspection;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the variables whose parameters use other random variables, and puts each after those that it uses. */
public final class ConditionalDeclarations {
    /** What stands under these keys is no formula, or must be a constant. */
    private static final Set<String> CONSTANT_KEYS = Set.of("distribution", "unit", "size", "data", "fit");

    private final Map<String, Spec> variables;
    private final Constants constants;

    /** The variables that each conditional one uses, in an order in which they can be mapped. */
    private final Map<String, List<String>> parents = new LinkedHashMap<>();

    public ConditionalDeclarations(Map<String, Spec> variables, Constants constants) {
        this.variables = variables;
        this.constants = constants;
        Map<String, Set<String>> uses = new LinkedHashMap<>();
        variables.forEach((name, spec) -> forEachFormula(spec, formula -> {
            boolean array = spec.isMapping() && spec.mapping(name).containsKey("size");
            Set<String> used = randomVariablesOf(formula, array);
            if (!used.isEmpty()) {
                uses.computeIfAbsent(name, any -> new TreeSet<>()).addAll(used);
            }
        }));
        sort(uses);
    }

    /** Passes on each value that has a letter, and so may use a name. */
    private static void forEachFormula(Spec spec, Consumer<Spec> action) {
        if (spec.isMapping()) {
            spec.mapping("").forEach((key, value) -> {
                if (!CONSTANT_KEYS.contains(key)) {
                    forEachFormula(value, action);
                }
            });
        } else if (spec.isList()) {
            spec.list("").forEach(item -> forEachFormula(item, action));
        } else if (!spec.isNull() && hasLetter(spec.text(""))) {
            action.accept(spec);
        }
    }

    private static boolean hasLetter(String text) {
        for (int k = 0; k < text.length(); k++) {
            if (text.charAt(k) > '9') {
                return true;
            }
        }
        return false;
    }

    /** A word is no use of a variable if the formula has a value without it, as where it is the counter of a sum. */
    Set<String> randomVariablesOf(Spec formula, boolean array) {
        Set<String> words = new HashSet<>(Mentions.in(formula));
        words.removeIf(word -> !variables.containsKey(word) || (array && word.equals("i")));
        if (words.isEmpty()) {
            return words;
        }
        try {
            if (array) {
                constants.numbers(formula, "", 1);
            } else {
                constants.number(formula, "");
            }
            return Set.of();
        } catch (BadInputException notOfConstants) {
            return words;
        }
    }

    /** A depth-first search with a stack of its own, since a chain of variables may be thousands long. */
    private void sort(Map<String, Set<String>> uses) {
        List<String> path = new ArrayList<>();
        for (String start : uses.keySet()) {
            path.add(start);
            while (!path.isEmpty()) {
                String name = path.get(path.size() - 1);
                Set<String> used = Objects.requireNonNull(uses.get(name));
                Optional<String> pending = used.stream()
                        .filter(other -> uses.containsKey(other) && !parents.containsKey(other))
                        .findFirst();
                if (pending.isEmpty()) {
                    parents.putIfAbsent(name, List.copyOf(used));
                    path.remove(path.size() - 1);
                } else if (path.contains(pending.get())) {
                    throw cycle(path.subList(path.indexOf(pending.get()), path.size()));
                } else {
                    path.add(pending.get());
                }
            }
        }
    }

    private BadInputException cycle(List<String> names) {
        String first = names.get(0);
        if (names.size() == 1) {
            return mapping(first)
                    .error("a parameter of " + first + " uses " + first + " itself; it may use only other"
                            + " variables, so declare the elements of an array that use each other"
                            + " under names of their own");
        }
        return mapping(first)
                .error("the parameters form a cycle: " + first + " uses "
                        + String.join(", which uses ", names.subList(1, names.size())) + ", which uses " + first
                        + "; give one of them a distribution of its own, or join them by a copula");
    }

    public boolean isEmpty() {
        return parents.isEmpty();
    }

    /** Whether the parameters of this variable use others. */
    public boolean contains(String name) {
        return parents.containsKey(name);
    }

    Map<String, List<String>> parents() {
        return parents;
    }

    Spec mapping(String name) {
        return Objects.requireNonNull(variables.get(name));
    }

    /** All variables, with each conditional one replaced by its normal score, a standard normal variable. */
    public Map<String, Spec> withScores() {
        Map<String, Spec> replaced = new LinkedHashMap<>(variables);
        for (String name : parents.keySet()) {
            Map<String, Object> score = new HashMap<>(mapping(name).mapping(name));
            score.keySet().retainAll(List.of("size", "unit"));
            score.putAll(Map.of("distribution", "normal", "mean", 0, "std", 1));
            replaced.put(name, Spec.of(score, mapping(name).place()));
        }
        return replaced;
    }

    /** The variables that one uses, directly or through others. */
    Set<String> ancestors(String name) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> pending = new ArrayDeque<>(List.of(name));
        while (!pending.isEmpty()) {
            parents.getOrDefault(pending.remove(), List.of()).stream()
                    .filter(found::add)
                    .forEach(pending::add);
        }
        return found;
    }

    /**
     * Refuses dependence that would contradict a conditional distribution. That holds only if the variable's score is
     * independent of the variables that it uses, and Pearson's coefficient needs a marginal distribution.
     */
    public void requireConsistent(Problem problem, Transformation joined) {
        for (Correlation pair : problem.correlations()) {
            List<String> both = Stream.of(pair.first(), pair.second())
                    .map(ConditionalDeclarations::symbol)
                    .toList();
            requireUnrelated(both, pair.coefficient(), "a correlation");
            for (String name : both) {
                if (!pair.copula() && parents.containsKey(name)) {
                    throw pair.coefficient()
                            .error(name + " has parameters that use other variables, so Pearson's"
                                    + " coefficient cannot be set; give a copula_correlation, which holds given those");
                }
            }
        }
        List<Inspection.Dependence> copulas = joined.describeCopulas();
        for (int k = 0; k < copulas.size(); k++) {
            requireUnrelated(
                    copulas.get(k).variables().stream()
                            .map(ConditionalDeclarations::symbol)
                            .distinct()
                            .toList(),
                    problem.copulas().get(k),
                    "a copula");
        }
    }

    private static String symbol(String element) {
        int bracket = element.indexOf('[');
        return bracket < 0 ? element : element.substring(0, bracket);
    }

    private void requireUnrelated(List<String> names, Spec place, String what) {
        for (String name : names) {
            for (String ancestor : ancestors(name)) {
                if (names.contains(ancestor)) {
                    throw place.error(name + " depends on " + ancestor + " through its parameters, and " + what
                            + " of the two would contradict that; keep one kind of dependence");
                }
            }
        }
    }
}
