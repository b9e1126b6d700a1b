package io.betapoint.solver.sensitivity;

import io.betapoint.api.Service;
import io.betapoint.api.method.Solver;
import org.osgi.service.component.annotations.Component;

/**
 * Method 3 of Adhikari (2010): searches in the variables with the largest derivatives, and in one more coordinate that
 * moves all the rest along their part of the gradient.
 */
@Component(service = Solver.class, property = Service.NAME + "=relative-importance")
public final class RelativeImportance extends DominantVariableSolver {
    public RelativeImportance() {
        super(true);
    }

    @Override
    public String summary() {
        return "Adhikari's method 3: the largest variables, and the rest as one along their gradient";
    }
}
