package io.betapoint.model.structure.solution;

import io.betapoint.api.Shape;
import io.betapoint.api.Spec;
import io.betapoint.model.structure.element.AffineEquations;
import io.betapoint.model.structure.element.StructureShapes;
import io.betapoint.model.structure.parameter.ParameterDomain;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.sparse.SparsityPattern;
import java.util.List;
import java.util.Optional;

/** The finite-element equations of a plate, whose geometry is always fixed. */
public final class PlateSystem implements FiniteElementSystem<PlateSolution> {
    private final AffineEquations equations;
    private final StructureParameters parameters;
    private final ParameterDomain domain;
    private final SparsityPattern sparsity;

    public PlateSystem(AffineEquations equations, StructureParameters parameters, ParameterDomain domain, Spec source) {
        this.equations = equations;
        this.parameters = parameters;
        this.domain = domain;
        sparsity = equations.sparsity(source);
    }

    @Override
    public PlateSolution newSolution() {
        return new PlateSolution(equations, sparsity, parameters, domain);
    }

    @Override
    public ParameterDomain domain() {
        return domain;
    }

    @Override
    public SparsityPattern sparsity() {
        return sparsity;
    }

    @Override
    public String fault(double[] values) {
        return domain.fault(values).orElse(OVERFLOW);
    }

    @Override
    public List<Shape> draw(double[] values) {
        return StructureShapes.ofPlate(equations, values);
    }

    @Override
    public Optional<AffineEquations> equations() {
        return Optional.of(equations);
    }
}
