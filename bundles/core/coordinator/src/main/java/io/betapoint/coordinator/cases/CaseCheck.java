package io.betapoint.coordinator.cases;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Case;
import io.betapoint.api.Inspection;
import io.betapoint.api.Problem;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Validates every case of a problem. */
public final class CaseCheck {
    private CaseCheck() {}

    /** Returns the first case as it was understood, or throws an error that names every bad one. */
    public static Inspection of(Problem problem, Function<Problem, Inspection> check) {
        List<Case> cases = problem.cases();
        CaseErrors errors = new CaseErrors();
        Inspection first = null;
        for (Case each : cases) {
            try {
                Inspection inspection = check.apply(each.problem());
                first = first == null ? inspection : first;
            } catch (BetapointException e) {
                errors.add(each, e);
            }
        }
        errors.throwIfAny(cases.size());
        return Objects.requireNonNull(first);
    }
}
