package io.betapoint.problemfile.variables;

import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.problemfile.structure.StructureTables;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Warns of random variables that nothing uses, since a load that is left out of the limit state lowers pf. */
public final class UnusedVariables {
    /** The parts of a problem's serial form that hold no formula, or whose formulas count only if they are used. */
    private static final Set<String> NO_USES =
            Set.of("name", "source", "directory", "annotations", "analysis", "constants", "formulas", "variables");

    /** Keeps the message to one line. */
    private static final int MAX_NAMES = 5;

    private UnusedVariables() {}

    public static Optional<Warning> warning(Problem problem) {
        if (problem.model().filter(model -> !StructureTables.isStructure(model)).isPresent()) {
            // Another program may take any variable, through a file that is not seen here.
            return Optional.empty();
        }
        Map<String, Spec> parts = new HashMap<>(problem.toSpec().mapping("a problem"));
        parts.keySet().removeAll(NO_USES);
        Map<String, Spec> unused = new LinkedHashMap<>(problem.variables());
        // The correlations come last, since they may be millions and seldom need to be searched.
        Spec correlations = Spec.of(parts.remove("correlations"));
        for (Spec formulas : List.of(Spec.of(parts), Spec.of(problem.variables()), correlations)) {
            if (!unused.isEmpty()) {
                unused.keySet().removeAll(used(formulas, problem));
            }
        }
        unused.values().removeIf(UnusedVariables::isStandardNormal);
        if (unused.isEmpty()) {
            return Optional.empty();
        }
        String names = unused.keySet().stream().limit(MAX_NAMES).collect(Collectors.joining(", "))
                + (unused.size() > MAX_NAMES ? " and " + (unused.size() - MAX_NAMES) + " more" : "");
        return Optional.of(new Warning(
                "unused-variable",
                "the limit state does not depend on the random " + (unused.size() == 1 ? "variable " : "variables ")
                        + names + "; add what is missing from it, or remove what is not needed"));
    }

    private static Set<String> used(Spec formulas, Problem problem) {
        return Mentions.in(Spec.of(List.of(formulas, Mentions.needed(formulas, problem.formulas()))));
    }

    /** Such a variable is no load or resistance. Test problems add them to raise the dimension. */
    private static boolean isStandardNormal(Spec variable) {
        Map<String, Spec> keys = variable.mapping("a variable");
        return Map.of("mean", 0.0, "std", 1.0).entrySet().stream().allMatch(parameter -> {
            Spec value = keys.get(parameter.getKey());
            return value != null && value.isNumber() && value.number("a parameter") == parameter.getValue();
        });
    }
}
