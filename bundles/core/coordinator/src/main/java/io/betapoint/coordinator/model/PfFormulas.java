package io.betapoint.coordinator.model;

import io.betapoint.api.Mentions;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The named formulas that use {@code pf}, the probability of failure. They serve the objective of a design problem, and
 * no limit state can use them. A problem that defines a {@code pf} of its own has none.
 */
public final class PfFormulas {
    public static final String PF = "pf";

    private PfFormulas() {}

    /**
     * Whether {@code pf} stands for the probability of failure.
     *
     * @param inputs the random variables and the model's outputs
     */
    public static boolean isFree(Problem problem, Names inputs) {
        return inputs.symbol(PF).isEmpty()
                && !problem.constants().containsKey(PF)
                && !problem.constants().containsKey(PF + "[1]")
                && !problem.formulas().containsKey(PF)
                && !problem.limitStates().contains(PF);
    }

    /** Whether a formula mentions {@code pf}, itself or through the problem's named formulas. */
    public static boolean isUsedBy(Spec formula, Problem problem) {
        return Mentions.in(formula).contains(PF)
                || Mentions.in(Spec.of(Mentions.needed(formula, problem.formulas())))
                        .contains(PF);
    }

    /**
     * The problem's named formulas without those that use the probability of failure. One that a limit state needs is
     * kept, so that it is refused at its own place.
     */
    static Map<String, Spec> without(Problem problem, Names inputs) {
        Map<String, Spec> formulas = new LinkedHashMap<>(problem.formulas());
        if (Mentions.in(Spec.of(formulas)).contains(PF) && isFree(problem, inputs)) {
            Spec limitStates = problem.limitStateFormula()
                    .orElseGet(() -> Spec.of(problem.system().orElseThrow().modes()));
            Set<String> needed = Mentions.needed(limitStates, formulas).keySet();
            formulas.entrySet().removeIf(part -> !needed.contains(part.getKey()) && isUsedBy(part.getValue(), problem));
        }
        return formulas;
    }
}
