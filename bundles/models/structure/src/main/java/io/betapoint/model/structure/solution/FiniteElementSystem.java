package io.betapoint.model.structure.solution;

import io.betapoint.api.Shape;
import io.betapoint.model.structure.element.AffineEquations;
import io.betapoint.model.structure.parameter.ParameterDomain;
import io.betapoint.model.structure.sparse.SparsityPattern;
import java.util.List;
import java.util.Optional;

/** The finite-element equations K u = f of a frame or a plate, with its constants checked. Threads share it. */
public interface FiniteElementSystem<S extends StaticSolution> {
    String OVERFLOW = "the structure's stiffness or displacements are too large for floating-point numbers";

    /** Allocates the workspace in which one thread solves the equations. */
    S newSolution();

    ParameterDomain domain();

    SparsityPattern sparsity();

    /** Explains why a solve at these values ended as {@link StaticSolution.Outcome#INVALID}. */
    String fault(double[] values);

    /** Returns the equations in affine form, or nothing if the geometry is random. */
    Optional<AffineEquations> equations();

    List<Shape> draw(double[] values);
}
