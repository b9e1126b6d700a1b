package io.betapoint.model.structure.solution;

import io.betapoint.api.Mesh;
import io.betapoint.api.Shape;
import io.betapoint.api.Spec;
import io.betapoint.model.structure.element.AffineEquations;
import io.betapoint.model.structure.element.CrossSection;
import io.betapoint.model.structure.element.ElementArray;
import io.betapoint.model.structure.element.FrameDefinition;
import io.betapoint.model.structure.element.FrameLoads;
import io.betapoint.model.structure.element.Member;
import io.betapoint.model.structure.element.MemberGeometry;
import io.betapoint.model.structure.element.StructureShapes;
import io.betapoint.model.structure.parameter.ParameterDomain;
import io.betapoint.model.structure.parameter.SlotProduct;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.sparse.SparsityPattern;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The finite-element equations of a truss or a plane frame. */
public final class FrameSystem implements FiniteElementSystem<FrameSolution> {
    private final FrameDefinition frame;
    private final StructureParameters parameters;
    private final SparsityPattern sparsity;
    private final FrameValidator validator;

    public FrameSystem(FrameDefinition frame, StructureParameters parameters, Spec source) {
        this.frame = frame;
        this.parameters = parameters;
        sparsity = new SparsityPattern(
                frame.nodes().size(),
                frame.restrained(),
                frame.members().stream().map(frame::dofs).toList(),
                List.of(),
                source);
        validator = new FrameValidator(frame, parameters);
        validator.checkConstants(sparsity);
    }

    @Override
    public FrameSolution newSolution() {
        return new FrameSolution(frame, sparsity, parameters, validator.domain());
    }

    @Override
    public ParameterDomain domain() {
        return validator.domain();
    }

    @Override
    public SparsityPattern sparsity() {
        return sparsity;
    }

    @Override
    public String fault(double[] values) {
        return validator.fault(values);
    }

    public FrameDefinition definition() {
        return frame;
    }

    @Override
    public List<Shape> draw(double[] values) {
        return StructureShapes.ofFrame(frame, values);
    }

    @Override
    public Optional<AffineEquations> equations() {
        if (frame.geometryVaries(parameters)
                || frame.loads().directed().stream()
                        .anyMatch(load -> load.target().vary(parameters))) {
            return Optional.empty();
        }
        double[] values = parameters.constants();
        MemberGeometry geometry = new MemberGeometry(frame);
        geometry.update(values);
        Mesh mesh = new Mesh(
                frame.nodes().stream()
                        .map(node -> Arrays.stream(node.position().at(values, frame.dimension()))
                                .boxed()
                                .toList())
                        .toList(),
                frame.members().stream()
                        .map(member -> List.of(member.start(), member.end()))
                        .toList());
        return Optional.of(new AffineEquations(stiffness(geometry), loads(geometry, values), frame.restrained(), mesh));
    }

    /** Returns each member's axial matrix, whose coefficient is EA, and each beam's bending matrix, for EI. */
    private List<ElementArray> stiffness(MemberGeometry geometry) {
        List<ElementArray> arrays = new ArrayList<>();
        double[] vector = new double[6];
        for (int m = 0; m < frame.members().size(); m++) {
            Member member = frame.members().get(m);
            CrossSection section = member.section();
            int[] all = frame.dofs(member);
            int[] present =
                    IntStream.range(0, all.length).filter(k -> all[k] >= 0).toArray();
            int[] dofs = Arrays.stream(present).map(k -> all[k]).toArray();
            double perLength = 1 / geometry.length(m);
            double[] axial = outerProduct(perLength, Vectors.select(geometry.elongationVector(m, vector), present));
            arrays.add(new ElementArray(new SlotProduct(section.modulus(), section.area()), dofs, axial));
            if (member.beam()) {
                double[] bending = Vectors.plus(
                        outerProduct(perLength, MemberGeometry.rotationDifferenceVector(vector)),
                        3,
                        outerProduct(perLength, geometry.rotationSumVector(m, vector)));
                arrays.add(new ElementArray(new SlotProduct(section.modulus(), section.inertia()), dofs, bending));
            }
        }
        return arrays;
    }

    private static double[] outerProduct(double factor, double[] vector) {
        return Arrays.stream(vector)
                .flatMap(entry -> Arrays.stream(Vectors.times(factor * entry, vector)))
                .toArray();
    }

    private List<ElementArray> loads(MemberGeometry geometry, double[] values) {
        List<ElementArray> arrays = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            for (FrameLoads.Nodal load : frame.loads().nodal()) {
                arrays.add(ElementArray.at(new SlotProduct(load.components().get(axis)), 3 * load.node() + axis, 1));
            }
            for (FrameLoads.Directed load : frame.loads().directed()) {
                double cosine = load.offset(frame, values, axis) / load.distance(frame, values);
                arrays.add(ElementArray.at(new SlotProduct(load.force()), 3 * load.node() + axis, cosine));
            }
            for (FrameLoads.Uniform load : frame.loads().uniform()) {
                int m = load.member();
                double along = axis < 2 ? geometry.cosine(m, axis) : 0;
                double across = axis < 2 ? geometry.normal(m, axis) : 1;
                arrays.add(new ElementArray(
                        new SlotProduct(load.components().get(axis)),
                        frame.dofs(frame.members().get(m)),
                        geometry.consistentLoads(m, along, across, new double[6])));
            }
        }
        return arrays;
    }
}
