package io.betapoint.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.method.Alias;
import io.betapoint.api.method.Method;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;

/** What a {@link Method} must satisfy. */
public abstract class MethodContract extends AnalysisContract {
    protected MethodContract(Method method) {
        this(Host.register(Method.class, method));
    }

    protected MethodContract(Alias alias) {
        this(Host.register(Alias.class, alias));
    }

    /** Tests an installed method, given by its name. */
    protected MethodContract(String name) {
        super("method", name);
    }

    @Override
    protected Analysis analysis() {
        return Analysis.of(name());
    }

    /** Allows four standard errors of a method that samples to the default cov of 0.025. */
    @Override
    protected double tolerance() {
        return 0.1;
    }

    /**
     * Returns whether the method needs an ability of the model. If so, the contract checks only that it refuses a model
     * without it.
     */
    protected boolean needsAnAbility() {
        return false;
    }

    @Override
    void addClauses(Map<String, Executable> clauses) {
        if (needsAnAbility()) {
            clauses.put(
                    "refuses a model without its ability",
                    () -> assertThrows(BadInputException.class, () -> run(plane(2))));
            return;
        }
        super.addClauses(clauses);
        clauses.put(
                "takes a single variable",
                () -> assertRightOrFlagged(PF_AT_BETA_2, run(Host.standardNormalProblem(1, u -> 2 + u[0]))));
        clauses.put("does not depend on the unit of g", () -> {
            assertRight(PF_AT_BETA_2, run(Host.standardNormalProblem(2, u -> 1e9 * (2 - 0.6 * u[0] - 0.8 * u[1]))));
            assertRight(PF_AT_BETA_2, run(Host.standardNormalProblem(2, u -> 1e-9 * (2 - 0.6 * u[0] - 0.8 * u[1]))));
        });
    }
}
