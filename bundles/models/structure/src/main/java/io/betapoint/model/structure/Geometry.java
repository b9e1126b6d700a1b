package io.betapoint.model.structure;

/** The members' lengths and directions at one sample, and the deformations that a displacement field gives them. */
final class Geometry {
    /** A length below this share of the coordinates is their rounding error. */
    private static final double SHORTEST = 1e-12;

    private final Structure structure;
    private final Member[] members;
    private final double[] lengths;
    private final double[] cosines;

    Geometry(Structure structure) {
        this.structure = structure;
        members = structure.members().toArray(Member[]::new);
        lengths = new double[members.length];
        cosines = new double[3 * members.length];
    }

    /** Measures the members, and returns one that has no length, or -1. */
    int update(double[] values) {
        for (int m = 0; m < members.length; m++) {
            Slots start = structure.position(members[m].start());
            Slots end = structure.position(members[m].end());
            double square = 0;
            double size = 0;
            for (int axis = 0; axis < 3; axis++) {
                double span = values[end.get(axis)] - values[start.get(axis)];
                cosines[3 * m + axis] = span;
                square += span * span;
                size += Math.abs(values[end.get(axis)]);
            }
            lengths[m] = Math.sqrt(square);
            if (!(lengths[m] > SHORTEST * size)) {
                return m;
            }
            for (int axis = 0; axis < 3; axis++) {
                cosines[3 * m + axis] /= lengths[m];
            }
        }
        return -1;
    }

    double length(int m) {
        return lengths[m];
    }

    /** A component of the unit vector from start to end. In a plane the third is zero, which masks the rotation. */
    double cosine(int m, int axis) {
        return cosines[3 * m + axis];
    }

    /** The x or y component of the unit vector a quarter turn anticlockwise from a beam. */
    double normal(int m, int axis) {
        return axis == 0 ? -cosine(m, 1) : cosine(m, 0);
    }

    /** How far the end moves against the start along an axis. */
    double relative(int m, double[] field, int axis) {
        return field[3 * members[m].end() + axis] - field[3 * members[m].start() + axis];
    }

    double elongation(int m, double[] field) {
        return cosine(m, 0) * relative(m, field, 0)
                + cosine(m, 1) * relative(m, field, 1)
                + cosine(m, 2) * relative(m, field, 2);
    }

    /** The rotation of the straight line between a beam's ends. */
    double chordRotation(int m, double[] field) {
        return (normal(m, 0) * relative(m, field, 0) + normal(m, 1) * relative(m, field, 1)) / lengths[m];
    }

    /** The rotation of a beam's start against its chord. */
    double startBend(int m, double[] field) {
        return field[3 * members[m].start() + Structure.ROTATION] - chordRotation(m, field);
    }

    double endBend(int m, double[] field) {
        return field[3 * members[m].end() + Structure.ROTATION] - chordRotation(m, field);
    }

    /** Fills in the weight of each of a member's six freedoms in its elongation. */
    double[] stretch(int m, double[] shape) {
        for (int axis = 0; axis < 3; axis++) {
            shape[axis] = -cosine(m, axis);
            shape[3 + axis] = cosine(m, axis);
        }
        return shape;
    }

    /** Fills in their weights in the sum of a beam's end rotations against its chord. */
    double[] sway(int m, double[] shape) {
        for (int axis = 0; axis < 2; axis++) {
            shape[axis] = 2 * normal(m, axis) / lengths[m];
            shape[3 + axis] = -shape[axis];
        }
        shape[Structure.ROTATION] = 1;
        shape[3 + Structure.ROTATION] = 1;
        return shape;
    }

    /** Fills in the forces on them that do the work of a uniform load along and across a beam. */
    double[] endForces(int m, double along, double across, double[] forces) {
        for (int axis = 0; axis < 2; axis++) {
            forces[axis] = (along * cosine(m, axis) + across * normal(m, axis)) * lengths[m] / 2;
            forces[3 + axis] = forces[axis];
        }
        forces[Structure.ROTATION] = across * lengths[m] * lengths[m] / 12;
        forces[3 + Structure.ROTATION] = -forces[Structure.ROTATION];
        return forces;
    }
}
