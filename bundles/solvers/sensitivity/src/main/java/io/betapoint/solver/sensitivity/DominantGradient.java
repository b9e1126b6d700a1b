package io.betapoint.solver.sensitivity;

import io.betapoint.api.Service;
import io.betapoint.api.method.Solver;
import org.osgi.service.component.annotations.Component;

/** Method 2 of Adhikari (2010): searches in the variables with the largest derivatives, and holds the rest at zero. */
@Component(service = Solver.class, property = Service.NAME + "=dominant-gradient")
public final class DominantGradient extends DominantVariableSolver {
    public DominantGradient() {
        super(false);
    }

    @Override
    public String summary() {
        return "Adhikari's method 2: a search in the variables with the largest derivatives";
    }
}
