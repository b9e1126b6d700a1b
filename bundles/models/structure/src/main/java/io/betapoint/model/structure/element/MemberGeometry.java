package io.betapoint.model.structure.element;

import io.betapoint.model.structure.parameter.SlotVector;
import java.util.Arrays;

/** Holds the members' lengths and directions at one sample, and turns nodal displacements into member deformations. */
public final class MemberGeometry {
    /**
     * A member that is shorter than this share of its coordinates counts as having no length. Their rounding error of
     * 1e-16 would leave its direction fewer than four digits.
     */
    private static final double MIN_RELATIVE_LENGTH = 1e-12;

    private final FrameDefinition frame;
    private final Member[] members;
    private final double[] lengths;
    private final double[] cosines;

    public MemberGeometry(FrameDefinition frame) {
        this.frame = frame;
        members = frame.members().toArray(Member[]::new);
        lengths = new double[members.length];
        cosines = new double[3 * members.length];
    }

    /** Computes lengths and directions, and returns the index of the first member of zero length, or -1. */
    public int update(double[] values) {
        for (int m = 0; m < members.length; m++) {
            SlotVector start = frame.position(members[m].start());
            SlotVector end = frame.position(members[m].end());
            double square = 0;
            double size = 0;
            for (int axis = 0; axis < 3; axis++) {
                double span = values[end.get(axis)] - values[start.get(axis)];
                cosines[3 * m + axis] = span;
                square += span * span;
                size += Math.abs(values[end.get(axis)]);
            }
            lengths[m] = Math.sqrt(square);
            if (!(lengths[m] > MIN_RELATIVE_LENGTH * size)) {
                return m;
            }
            for (int axis = 0; axis < 3; axis++) {
                cosines[3 * m + axis] /= lengths[m];
            }
        }
        return -1;
    }

    public double length(int m) {
        return lengths[m];
    }

    /** Returns a direction cosine of a member. In a plane the third is zero, so a node's rotation drops out. */
    public double cosine(int m, int axis) {
        return cosines[3 * m + axis];
    }

    /** Returns the x or y component of a beam's unit normal, which is a quarter turn anticlockwise from its axis. */
    public double normal(int m, int axis) {
        return axis == 0 ? -cosine(m, 1) : cosine(m, 0);
    }

    /** Returns the displacement of a member's end relative to its start, along an axis. */
    public double relative(int m, double[] displacements, int axis) {
        return displacements[3 * members[m].end() + axis] - displacements[3 * members[m].start() + axis];
    }

    public double elongation(int m, double[] displacements) {
        return cosine(m, 0) * relative(m, displacements, 0)
                + cosine(m, 1) * relative(m, displacements, 1)
                + cosine(m, 2) * relative(m, displacements, 2);
    }

    /** Returns the rotation of the chord, the straight line between a beam's ends. */
    public double chordRotation(int m, double[] displacements) {
        return (normal(m, 0) * relative(m, displacements, 0) + normal(m, 1) * relative(m, displacements, 1))
                / lengths[m];
    }

    /** Returns the rotation of a beam's start relative to its chord. */
    public double startRotation(int m, double[] displacements) {
        return displacements[3 * members[m].start() + FrameDefinition.ROTATION] - chordRotation(m, displacements);
    }

    public double endRotation(int m, double[] displacements) {
        return displacements[3 * members[m].end() + FrameDefinition.ROTATION] - chordRotation(m, displacements);
    }

    /** Fills in the vector v for which v'u is the elongation, where u holds the member's six displacements. */
    public double[] elongationVector(int m, double[] vector) {
        for (int axis = 0; axis < 3; axis++) {
            vector[axis] = -cosine(m, axis);
            vector[3 + axis] = cosine(m, axis);
        }
        return vector;
    }

    /** Fills in the vector v for which v'u is the sum of a beam's two end rotations relative to its chord. */
    public double[] rotationSumVector(int m, double[] vector) {
        for (int axis = 0; axis < 2; axis++) {
            vector[axis] = 2 * normal(m, axis) / lengths[m];
            vector[3 + axis] = -vector[axis];
        }
        vector[FrameDefinition.ROTATION] = 1;
        vector[3 + FrameDefinition.ROTATION] = 1;
        return vector;
    }

    /** Fills in the vector v for which v'u is the rotation of a beam's start less that of its end. */
    public static double[] rotationDifferenceVector(double[] vector) {
        Arrays.fill(vector, 0);
        vector[FrameDefinition.ROTATION] = 1;
        vector[3 + FrameDefinition.ROTATION] = -1;
        return vector;
    }

    /** Fills in the consistent nodal loads of a uniform load q: qL/2 at each end, and moments of qL^2/12. */
    public double[] consistentLoads(int m, double along, double across, double[] forces) {
        for (int axis = 0; axis < 2; axis++) {
            forces[axis] = (along * cosine(m, axis) + across * normal(m, axis)) * lengths[m] / 2;
            forces[3 + axis] = forces[axis];
        }
        forces[FrameDefinition.ROTATION] = across * lengths[m] * lengths[m] / 12;
        forces[3 + FrameDefinition.ROTATION] = -forces[FrameDefinition.ROTATION];
        return forces;
    }
}
