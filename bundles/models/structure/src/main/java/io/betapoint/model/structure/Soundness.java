package io.betapoint.model.structure;

import java.util.ArrayList;
import java.util.List;

/** The conditions under which the numbers of a structure make sense, and the words for one that is broken. */
final class Soundness {
    private final Structure structure;
    private final Parameters parameters;
    private final Domain domain;

    Soundness(Structure structure, Parameters parameters) {
        this.structure = structure;
        this.parameters = parameters;
        List<Domain.Property> properties = new ArrayList<>();
        for (Member member : structure.members()) {
            member.section()
                    .byKey()
                    .forEach((key, slot) -> properties.add(new Domain.Property(
                            slot, member.label(), key, member.section().source(key))));
        }
        domain = new Domain(parameters, properties);
    }

    Domain domain() {
        return domain;
    }

    /** Refuses what is wrong whatever the variables are. */
    void checkConstants(Sparsity sparsity) {
        double[] values = parameters.constants();
        if (structure.geometryVaries(parameters)) {
            return;
        }
        Geometry geometry = new Geometry(structure);
        int collapsed = geometry.update(values);
        if (collapsed >= 0) {
            throw structure.members().get(collapsed).source().error(noLength(collapsed) + "; move one, or merge them");
        }
        for (Loads.Aimed load : structure.loads().aimed()) {
            if (!load.target().vary(parameters) && load.distance(structure, values) == 0) {
                throw structure.nodes().get(load.node()).source().error(noDirection(load) + "; aim it elsewhere");
            }
        }
        Mechanism.find(structure, sparsity, geometry).ifPresent(mechanism -> {
            throw mechanism.node().source().error(mechanism.describe() + "; add a support or a member that holds it");
        });
    }

    /** Why these values have no solution, given that they have none. */
    String fault(double[] values) {
        return domain.fault(values).orElseGet(() -> geometricFault(values));
    }

    private String geometricFault(double[] values) {
        int collapsed = new Geometry(structure).update(values);
        if (collapsed >= 0) {
            return noLength(collapsed);
        }
        return structure.loads().aimed().stream()
                .filter(load -> load.distance(structure, values) == 0)
                .map(this::noDirection)
                .findFirst()
                .orElse(Body.OVERFLOW);
    }

    private String noLength(int index) {
        Member member = structure.members().get(index);
        return member.label() + " has zero length, with nodes "
                + structure.nodes().get(member.start()).name() + " and "
                + structure.nodes().get(member.end()).name() + " at one point";
    }

    private String noDirection(Loads.Aimed load) {
        return "a force on node " + structure.nodes().get(load.node()).name() + " points toward that node itself";
    }
}
