package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the parts of a problem that differs from another in its constants, its cases or its limit states. */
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

    /** The parts for {@link Problem#withCases}. */
    static ProblemParts withCases(ProblemParts parts, Spec cases) {
        ProblemParts copy = parts.copy();
        copy.cases = cases.list("cases").isEmpty() ? null : cases;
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
            copy.target = ownTarget(problem, parts, mode);
            return copy;
        });
    }

    /** The constraints are dropped with the other limit states, and a target without them would misstate a design. */
    private static @Nullable Spec ownTarget(Problem problem, ProblemParts parts, String mode) {
        Spec target = parts.constraints.isEmpty() ? parts.target : null;
        if (target != null && target.isList()) {
            return target.list("target_beta").get(problem.limitStates().indexOf(mode));
        }
        return target != null && target.isMapping()
                ? target.mapping("target_beta").get(mode)
                : target;
    }
}
