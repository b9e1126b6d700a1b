package io.betapoint.report;

import io.betapoint.api.design.Optimum;
import java.util.LinkedHashMap;
import java.util.Map;

/** The wording of an optimum's constraints, which the report and the command line share. */
public final class OptimumPhrases {
    private OptimumPhrases() {}

    /** The limit states, followed by the system under the name that {@link Optimum#violated} has for it. */
    public static Map<String, Optimum.Constraint> constraints(Optimum optimum) {
        Map<String, Optimum.Constraint> all = new LinkedHashMap<>(optimum.constraints());
        boolean taken =
                all.containsKey("system") || optimum.deterministicConstraints().containsKey("system");
        optimum.system().ifPresent(system -> all.put(taken ? "system_target_beta" : "system", system));
        return all;
    }

    public static String target(Optimum.Constraint constraint) {
        return Double.isNaN(constraint.target()) ? "none" : NumberText.fixed(constraint.target(), 3);
    }

    public static String beta(Optimum.Constraint constraint) {
        return constraint.beta().isPresent()
                ? (constraint.isBound() ? "> " : "")
                        + NumberText.fixed(constraint.beta().getAsDouble(), 3)
                : "none";
    }

    public static String pf(Optimum.Constraint constraint) {
        return constraint.pf().isPresent()
                ? (constraint.isBound() ? "< " : "")
                        + NumberText.probability(constraint.pf().getAsDouble())
                : "none";
    }
}
