package io.betapoint.model.structure;

import java.util.Map;
import java.util.stream.IntStream;

/** The conditions under which the numbers of a structure make sense, and the words for one that is broken. */
final class Soundness {
    private final Structure structure;
    private final Parameters parameters;
    private final int[] varying;
    private final int[] positive;

    Soundness(Structure structure, Parameters parameters) {
        this.structure = structure;
        this.parameters = parameters;
        varying = IntStream.range(0, parameters.constants().length)
                .filter(parameters::varies)
                .toArray();
        positive = structure.members().stream()
                .flatMap(member -> member.section().byKey().values().stream())
                .mapToInt(slot -> slot)
                .filter(parameters::varies)
                .distinct()
                .toArray();
    }

    /** Refuses what is wrong whatever the variables are. */
    void checkConstants(Sparsity sparsity) {
        double[] values = parameters.constants();
        for (Member member : structure.members()) {
            member.section().byKey().forEach((key, slot) -> {
                if (!parameters.varies(slot) && values[slot] <= 0) {
                    throw member.section()
                            .source(key)
                            .error(notPositive(member, key, values[slot]) + "; give it a value above 0");
                }
            });
        }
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

    /** Whether all that varies is finite, and each section's properties are positive. */
    boolean holds(double[] values) {
        for (int slot : varying) {
            if (!Double.isFinite(values[slot])) {
                return false;
            }
        }
        for (int slot : positive) {
            if (values[slot] <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Why these values have no solution, given that they have none. */
    String fault(double[] values) {
        for (int slot : varying) {
            if (!Double.isFinite(values[slot])) {
                return "the structure's " + parameters.source(slot) + " is " + values[slot];
            }
        }
        for (Member member : structure.members()) {
            for (Map.Entry<String, Integer> property : member.section().byKey().entrySet()) {
                if (values[property.getValue()] <= 0) {
                    return notPositive(member, property.getKey(), values[property.getValue()]);
                }
            }
        }
        int collapsed = new Geometry(structure).update(values);
        if (collapsed >= 0) {
            return noLength(collapsed);
        }
        return structure.loads().aimed().stream()
                .filter(load -> load.distance(structure, values) == 0)
                .map(this::noDirection)
                .findFirst()
                .orElse("the structure's stiffness or displacements are too large for floating-point numbers");
    }

    private static String notPositive(Member member, String key, double value) {
        return member.label() + " has " + key + " = " + value + ", which is not positive";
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
