package io.betapoint.model.structure;

import java.util.Arrays;

/** The loads at one sample: nodal forces, with each beam's uniform load replaced by its work-equivalent ones. */
final class Loading {
    /** By freedom. */
    final double[] forces;

    /** Force per length along each member. */
    final double[] along;

    /** Force per length along each member's normal. */
    final double[] across;

    private final Structure structure;
    private final Loads.Nodal[] nodal;
    private final Loads.Aimed[] aimed;
    private final Loads.Uniform[] uniform;
    private final double[] ends = new double[6];

    Loading(Structure structure) {
        this.structure = structure;
        forces = new double[structure.freedoms()];
        along = new double[structure.members().size()];
        across = new double[along.length];
        nodal = structure.loads().nodal().toArray(Loads.Nodal[]::new);
        aimed = structure.loads().aimed().toArray(Loads.Aimed[]::new);
        uniform = structure.loads().uniform().toArray(Loads.Uniform[]::new);
    }

    void update(double[] values, Geometry geometry) {
        Arrays.fill(forces, 0);
        Arrays.fill(along, 0);
        Arrays.fill(across, 0);
        for (Loads.Nodal load : nodal) {
            for (int axis = 0; axis < 3; axis++) {
                forces[3 * load.node() + axis] += values[load.components().get(axis)];
            }
        }
        for (Loads.Aimed load : aimed) {
            double perDistance = values[load.force()] / load.distance(structure, values);
            for (int axis = 0; axis < 3; axis++) {
                forces[3 * load.node() + axis] += perDistance * load.offset(structure, values, axis);
            }
        }
        for (Loads.Uniform load : uniform) {
            addUniform(load, values, geometry);
        }
    }

    private void addUniform(Loads.Uniform load, double[] values, Geometry geometry) {
        int m = load.member();
        Member member = structure.members().get(m);
        double x = values[load.components().first()];
        double y = values[load.components().second()];
        double p = x * geometry.cosine(m, 0) + y * geometry.cosine(m, 1);
        double q = x * geometry.normal(m, 0)
                + y * geometry.normal(m, 1)
                + values[load.components().third()];
        along[m] += p;
        across[m] += q;
        geometry.endForces(m, p, q, ends);
        for (int axis = 0; axis < 3; axis++) {
            forces[3 * member.start() + axis] += ends[axis];
            forces[3 * member.end() + axis] += ends[3 + axis];
        }
    }
}
