package io.betapoint.model.structure.solution;

import io.betapoint.model.structure.element.AffineEquations;
import io.betapoint.model.structure.element.ElementArray;
import io.betapoint.model.structure.parameter.ParameterDomain;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.sparse.SparseSolver;
import io.betapoint.model.structure.sparse.SparsityPattern;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/** The deflections and slopes of a plate at one sample. */
public final class PlateSolution implements StaticSolution {
    private final AffineEquations equations;
    private final ParameterDomain domain;
    private final List<double[]> matrices;
    private final SparseSolver solver;
    private final boolean stiffnessVaries;
    private final double[] values;
    private final double[] displacements;
    private final double[] forces;
    private final double[] rigidities;
    private boolean factored;

    PlateSolution(
            AffineEquations equations,
            SparsityPattern sparsity,
            StructureParameters parameters,
            ParameterDomain domain) {
        this.equations = equations;
        this.domain = domain;
        matrices = equations.matrices();
        solver = new SparseSolver(sparsity);
        stiffnessVaries = equations.stiffness().stream()
                .anyMatch(
                        matrix -> !matrix.coefficient().varyingPart(parameters).isEmpty());
        values = parameters.constants();
        displacements = new double[equations.dofCount()];
        forces = new double[displacements.length];
        rigidities = new double[matrices.size()];
    }

    public AffineEquations equations() {
        return equations;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public double[] displacements() {
        return displacements;
    }

    @Override
    public Outcome solve() {
        if (!domain.contains(values)) {
            return Outcome.INVALID;
        }
        if (stiffnessVaries || !factored) {
            Arrays.setAll(
                    rigidities, e -> equations.stiffness().get(e).coefficient().at(values));
            if (!Vectors.isFinite(rigidities)) {
                return Outcome.INVALID;
            }
            solver.assemble(matrices, rigidities);
            factored = solver.decompose();
            if (!factored) {
                return Outcome.SINGULAR;
            }
        }
        Arrays.fill(forces, 0);
        for (ElementArray load : equations.loads()) {
            load.addTo(forces, load.coefficient().at(values));
        }
        return Double.isFinite(solver.solve(forces, displacements)) ? Outcome.SOLVED : Outcome.INVALID;
    }

    /** Solves K a = dr/du with the factorization of the last solve. */
    public void solveAdjoint(double[] byDisplacement, double[] adjoint) {
        solver.solve(byDisplacement, adjoint);
    }

    @Override
    public String describeSingularity() {
        return "the plate cannot be solved, since some elements are far softer than the others";
    }
}
