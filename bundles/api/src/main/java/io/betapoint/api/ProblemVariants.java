package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Makes the parts of a problem that differs from another in its constants or its limit states. */
final class ProblemVariants {
    private ProblemVariants() {}

    /** The parts for {@link Problem#define(Map)}. */
    static ProblemParts defined(Problem problem, ProblemParts parts, Map<String, ?> values) {
        ProblemParts copy = parts.copy();
        values.forEach((constant, value) -> {
            Spec spec = Spec.of(value);
            List<String> design = problem.goal().addressedBy(constant);
            design.forEach(element -> copy.starts.put(element, spec));
            if (design.isEmpty() && copy.constants.replace(constant, spec) == null) {
                throw spec.error("the problem has no constant " + Spelling.quote(constant) + "; "
                        + Spelling.suggest(constant, problem.constants().keySet()));
            }
        });
        return copy;
    }

    /** The parts for {@link Problem#only}. Empty if the problem has that limit state alone already. */
    static Optional<ProblemParts> only(Problem problem, ProblemParts parts, String mode) {
        if (!problem.limitStates().contains(mode)) {
            String advice = Spelling.suggest(mode, problem.limitStates());
            throw new BadInputException(
                    problem.place(), "there is no limit state " + Spelling.quote(mode) + "; " + advice);
        }
        return problem.system().map(system -> {
            Spec formula = Objects.requireNonNull(system.modes().get(mode));
            ProblemParts copy = parts.withoutLimitStates();
            copy.limitState = formula;
            copy.formulas.putAll(Mentions.needed(formula, system.modes()));
            return copy;
        });
    }
}
