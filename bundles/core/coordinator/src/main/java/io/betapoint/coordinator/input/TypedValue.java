package io.betapoint.coordinator.input;

import io.betapoint.api.Correlation;
import io.betapoint.api.DesignVariable;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A value of a problem that is not a plain number.
 *
 * @param what names it in a message, as in "the mean of S"
 * @param key the key that it stands under, or an empty text for a constant or a formula
 */
record TypedValue(String what, String key, Spec spec) {
    /** The keys of a variable that hold words and no formula. */
    private static final Set<String> WORDS = Set.of("distribution", "unit", "fit", "correlation");

    String text() {
        return spec.text(what);
    }

    static List<TypedValue> ofConstants(Problem problem) {
        return of(problem.constants());
    }

    /** The parameters of the variables, the correlations and the bounds of the design variables. */
    static List<TypedValue> ofParameters(Problem problem) {
        List<TypedValue> values = of(problem.variables());
        for (Correlation pair : problem.correlations()) {
            if (!pair.coefficient().isNumber()) {
                add(pair.first() + " and " + pair.second(), "coefficient", pair.coefficient(), values);
            }
        }
        for (DesignVariable variable : problem.goal().variables()) {
            add(variable.name(), "lower", variable.lower(), values);
            add(variable.name(), "upper", variable.upper(), values);
        }
        return values;
    }

    /** The named formulas, the limit states, the constraints, the objective and the observations. */
    static List<TypedValue> ofFormulas(Problem problem) {
        Map<String, Spec> formulas = new LinkedHashMap<>(problem.formulas());
        problem.limitStateFormula().ifPresent(formula -> formulas.put("the limit state", formula));
        problem.system().ifPresent(system -> formulas.putAll(system.modes()));
        formulas.putAll(problem.goal().constraints());
        problem.goal().objective().ifPresent(formula -> formulas.put("the objective", formula));
        formulas.putAll(problem.observations());
        return of(formulas);
    }

    static List<TypedValue> of(Map<String, Spec> declarations) {
        List<TypedValue> values = new ArrayList<>();
        declarations.forEach((name, spec) -> add(name, "", spec, values));
        return values;
    }

    private static void add(String name, String key, Spec spec, List<TypedValue> values) {
        if (spec.isMapping()) {
            spec.mapping(name).forEach((inner, value) -> add(name, inner, value, values));
        } else if (spec.isList()) {
            spec.list(name).forEach(item -> add(name, key, item, values));
        } else if (!spec.isNull() && !spec.isNumber() && !WORDS.contains(key)) {
            values.add(new TypedValue(key.isEmpty() ? name : "the " + key + " of " + name, key, spec));
        }
    }
}
