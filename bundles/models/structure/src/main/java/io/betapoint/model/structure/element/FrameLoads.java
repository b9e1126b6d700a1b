package io.betapoint.model.structure.element;

import io.betapoint.model.structure.parameter.SlotVector;
import java.util.List;

/** The loads on a truss or a frame, which all act together. Their sizes are given as slots. */
public record FrameLoads(List<Nodal> nodal, List<Directed> directed, List<Uniform> uniform) {
    /** A force along each axis; in a plane, the third component is a moment. */
    public record Nodal(int node, SlotVector components) {}

    /** A force that points from its node to a target. */
    public record Directed(int node, int force, SlotVector target) {
        /** Returns one component of the vector from the node to the target. */
        public double offset(FrameDefinition frame, double[] values, int axis) {
            return values[target.get(axis)] - values[frame.position(node).get(axis)];
        }

        public double distance(FrameDefinition frame, double[] values) {
            double x = offset(frame, values, 0);
            double y = offset(frame, values, 1);
            double z = offset(frame, values, 2);
            return Math.sqrt(x * x + y * y + z * z);
        }
    }

    /** A load per length of a beam, with components along x, along y and along the beam's normal. */
    public record Uniform(int member, SlotVector components) {}
}
