package io.betapoint.model.structure.solution;

import io.betapoint.model.structure.element.FrameDefinition;
import io.betapoint.model.structure.element.FrameLoads;
import io.betapoint.model.structure.element.Member;
import io.betapoint.model.structure.element.MemberGeometry;
import io.betapoint.model.structure.parameter.ParameterDomain;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.sparse.SparsityPattern;
import java.util.ArrayList;
import java.util.List;

/** Checks the section properties, lengths, load directions and stability of a frame, and describes what is wrong. */
final class FrameValidator {
    private final FrameDefinition frame;
    private final StructureParameters parameters;
    private final ParameterDomain domain;

    FrameValidator(FrameDefinition frame, StructureParameters parameters) {
        this.frame = frame;
        this.parameters = parameters;
        List<ParameterDomain.Property> properties = new ArrayList<>();
        for (Member member : frame.members()) {
            member.section()
                    .byKey()
                    .forEach((key, slot) -> properties.add(new ParameterDomain.Property(
                            slot, member.label(), key, member.section().source(key))));
        }
        domain = new ParameterDomain(parameters, properties);
    }

    ParameterDomain domain() {
        return domain;
    }

    /** Refuses a fixed geometry with a member of zero length, a load without a direction, or a mechanism. */
    void checkConstants(SparsityPattern sparsity) {
        double[] values = parameters.constants();
        if (frame.geometryVaries(parameters)) {
            return;
        }
        MemberGeometry geometry = new MemberGeometry(frame);
        int collapsed = geometry.update(values);
        if (collapsed >= 0) {
            throw frame.members().get(collapsed).source().error(noLength(collapsed) + "; move one, or merge them");
        }
        for (FrameLoads.Directed load : frame.loads().directed()) {
            if (!load.target().vary(parameters) && load.distance(frame, values) == 0) {
                throw frame.nodes().get(load.node()).source().error(noDirection(load) + "; aim it elsewhere");
            }
        }
        Mechanism.find(frame, sparsity, geometry).ifPresent(mechanism -> {
            throw mechanism.node().source().error(mechanism.describe() + "; add a support or a member that holds it");
        });
    }

    /** Explains why a solve at these values ended as invalid. */
    String fault(double[] values) {
        return domain.fault(values).orElseGet(() -> geometricFault(values));
    }

    private String geometricFault(double[] values) {
        int collapsed = new MemberGeometry(frame).update(values);
        if (collapsed >= 0) {
            return noLength(collapsed);
        }
        return frame.loads().directed().stream()
                .filter(load -> load.distance(frame, values) == 0)
                .map(this::noDirection)
                .findFirst()
                .orElse(FiniteElementSystem.OVERFLOW);
    }

    private String noLength(int index) {
        Member member = frame.members().get(index);
        return member.label() + " has zero length, with nodes "
                + frame.nodes().get(member.start()).name() + " and "
                + frame.nodes().get(member.end()).name() + " at one point";
    }

    private String noDirection(FrameLoads.Directed load) {
        return "a force on node " + frame.nodes().get(load.node()).name() + " points toward that node itself";
    }
}
