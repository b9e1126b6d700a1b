package io.betapoint.model.structure;

import java.util.List;

/** All that acts on a structure at once. */
record Loads(List<Nodal> nodal, List<Aimed> aimed, List<Uniform> uniform) {
    /** A force along each axis; in a plane, the third component is a moment. */
    record Nodal(int node, Slots components) {}

    /** A force that points from its node to a target. */
    record Aimed(int node, int force, Slots target) {
        /** One component of the vector from the node to the target. */
        double offset(Structure structure, double[] values, int axis) {
            return values[target.get(axis)] - values[structure.position(node).get(axis)];
        }

        double distance(Structure structure, double[] values) {
            double x = offset(structure, values, 0);
            double y = offset(structure, values, 1);
            double z = offset(structure, values, 2);
            return Math.sqrt(x * x + y * y + z * z);
        }
    }

    /** Force per length of a beam: along x, along y, and along the beam's normal. */
    record Uniform(int member, Slots components) {}
}
