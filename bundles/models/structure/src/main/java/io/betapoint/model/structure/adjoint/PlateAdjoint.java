package io.betapoint.model.structure.adjoint;

import io.betapoint.model.structure.element.ElementArray;
import io.betapoint.model.structure.response.OutputPartials;
import io.betapoint.model.structure.solution.PlateSolution;

/**
 * The adjoint method for a plate. With the adjoint displacements a from K a = dr/du, the derivative of a weighted sum r
 * of outputs by a parameter is the partial derivative of r + a'f - a'K u at constant u and a. The geometry is fixed, so
 * only the coefficients of the element arrays depend on the parameters.
 */
public final class PlateAdjoint {
    private PlateAdjoint() {}

    /** Implements {@link AdjointSolver} for plates. */
    public static double[] derivatives(PlateSolution solution, OutputPartials partials) {
        double[] values = solution.values();
        double[] displacements = solution.displacements();
        double[] bySlot = partials.bySlot();
        double[] adjoint = new double[displacements.length];
        solution.solveAdjoint(partials.byDisplacement(), adjoint);
        for (ElementArray load : solution.equations().loads()) {
            load.coefficient().chainRule(values, load.dot(adjoint), bySlot);
        }
        for (ElementArray matrix : solution.equations().stiffness()) {
            matrix.coefficient().chainRule(values, -matrix.bilinearForm(adjoint, displacements), bySlot);
        }
        return bySlot;
    }
}
