package io.betapoint.model.structure.element;

import java.util.Arrays;

/** The load vector of a frame at one sample, in which each uniform load appears as its consistent nodal loads. */
public final class FrameLoadVector {
    /** Holds the force or moment at each degree of freedom. */
    private final double[] forces;

    /** Holds the load per length along each member's axis. */
    private final double[] along;

    /** Holds the load per length along each member's normal. */
    private final double[] across;

    private final FrameDefinition frame;
    private final FrameLoads.Nodal[] nodal;
    private final FrameLoads.Directed[] directed;
    private final FrameLoads.Uniform[] uniform;
    private final double[] ends = new double[6];

    public FrameLoadVector(FrameDefinition frame) {
        this.frame = frame;
        forces = new double[frame.dofCount()];
        along = new double[frame.members().size()];
        across = new double[along.length];
        nodal = frame.loads().nodal().toArray(FrameLoads.Nodal[]::new);
        directed = frame.loads().directed().toArray(FrameLoads.Directed[]::new);
        uniform = frame.loads().uniform().toArray(FrameLoads.Uniform[]::new);
    }

    public double[] forces() {
        return forces;
    }

    public double[] along() {
        return along;
    }

    public double[] across() {
        return across;
    }

    public void update(double[] values, MemberGeometry geometry) {
        Arrays.fill(forces, 0);
        Arrays.fill(along, 0);
        Arrays.fill(across, 0);
        for (FrameLoads.Nodal load : nodal) {
            for (int axis = 0; axis < 3; axis++) {
                forces[3 * load.node() + axis] += values[load.components().get(axis)];
            }
        }
        for (FrameLoads.Directed load : directed) {
            double perDistance = values[load.force()] / load.distance(frame, values);
            for (int axis = 0; axis < 3; axis++) {
                forces[3 * load.node() + axis] += perDistance * load.offset(frame, values, axis);
            }
        }
        for (FrameLoads.Uniform load : uniform) {
            addUniform(load, values, geometry);
        }
    }

    private void addUniform(FrameLoads.Uniform load, double[] values, MemberGeometry geometry) {
        int m = load.member();
        Member member = frame.members().get(m);
        double x = values[load.components().first()];
        double y = values[load.components().second()];
        double p = x * geometry.cosine(m, 0) + y * geometry.cosine(m, 1);
        double q = x * geometry.normal(m, 0)
                + y * geometry.normal(m, 1)
                + values[load.components().third()];
        along[m] += p;
        across[m] += q;
        geometry.consistentLoads(m, p, q, ends);
        for (int axis = 0; axis < 3; axis++) {
            forces[3 * member.start() + axis] += ends[axis];
            forces[3 * member.end() + axis] += ends[3 + axis];
        }
    }
}
