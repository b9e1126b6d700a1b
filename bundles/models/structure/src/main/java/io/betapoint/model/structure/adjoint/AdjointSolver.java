package io.betapoint.model.structure.adjoint;

import io.betapoint.model.structure.response.OutputPartials;
import io.betapoint.model.structure.solution.StaticSolution;

/** Turns the partial derivatives of outputs into total derivatives, for one more substitution with the factor of K. */
@FunctionalInterface
public interface AdjointSolver<S extends StaticSolution> {
    /** Returns the derivatives by slot after a successful solve. It overwrites the partial derivatives. */
    double[] derivatives(S solution, OutputPartials partials);
}
