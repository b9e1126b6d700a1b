package io.betapoint.model.structure;

import java.util.Arrays;

/** The stiffness matrix of a truss or a frame, for one thread. */
final class Stiffness {
    /** Below this share of the members' own stiffness, rounding leaves a displacement fewer than four digits. */
    static final double SOFTEST = 1e-12;

    /** The difference of the end rotations of a beam. */
    static final double[] ARC = {0, 0, 1, 0, 0, -1};

    /** Entries in the upper triangle of a member's 6 by 6 matrix. */
    private static final int MEMBER_ENTRIES = 21;

    private final Member[] members;
    private final Sparsity sparsity;
    private final int size;
    private final Factor matrix;
    private final int dimension;
    private final double[] shape = new double[6];

    /**
     * For each freedom, the stiffness of the members at its node, whatever their directions. The diagonal would not
     * do: across bars that are in line but for rounding, it is as small as the pivot.
     */
    private final double[] scales;

    Stiffness(Structure structure, Sparsity sparsity) {
        this.members = structure.members().toArray(Member[]::new);
        this.sparsity = sparsity;
        size = sparsity.freedoms.length;
        matrix = new Factor(sparsity);
        dimension = structure.dimension();

        scales = new double[structure.freedoms()];
    }

    /** Builds the matrix from each member's EA/L and EI/L. */
    void assemble(Geometry geometry, double[] axial, double[] bending) {
        Arrays.fill(matrix.entries(), 0);
        Arrays.fill(scales, 0);
        for (int m = 0; m < members.length; m++) {
            addSquare(m, axial[m], geometry.stretch(m, shape));
            double scale = axial[m];
            if (members[m].beam()) {
                addBending(geometry, m, bending[m]);
                scale += 12 * bending[m] / (geometry.length(m) * geometry.length(m));
            }
            for (int axis = 0; axis < dimension; axis++) {
                scales[3 * members[m].start() + axis] += scale;
                scales[3 * members[m].end() + axis] += scale;
            }
        }
    }

    /** With end rotations a and b against the chord, twice the energy is EI/L (3 (a + b)^2 + (a - b)^2). */
    private void addBending(Geometry geometry, int m, double bending) {
        addSquare(m, 3 * bending, geometry.sway(m, shape));
        addSquare(m, bending, ARC);
        scales[3 * members[m].start() + Structure.ROTATION] += 4 * bending;
        scales[3 * members[m].end() + Structure.ROTATION] += 4 * bending;
    }

    private void addSquare(int m, double factor, double[] shape) {
        int[] places = sparsity.places;
        double[] entries = matrix.entries();
        int next = m * MEMBER_ENTRIES;
        for (int a = 0; a < 6; a++) {
            double scaled = factor * shape[a];
            for (int b = a; b < 6; b++) {
                int place = places[next++];
                if (place >= 0) {
                    entries[place] += scaled * shape[b];
                }
            }
        }
    }

    /** Ties each freedom to the ground with this share of its scale. */
    void addSprings(double share) {
        for (int equation = 0; equation < size; equation++) {
            matrix.addToDiagonal(equation, share * scales[sparsity.freedoms[equation]]);
        }
    }

    /** Factors the matrix, and tells whether each pivot is above this share of its scale. */
    boolean factor(double leastShare) {
        if (!matrix.decompose()) {
            return false;
        }

        for (int equation = 0; equation < size; equation++) {
            if (!(matrix.pivot(equation) > leastShare * scales[sparsity.freedoms[equation]])) {
                return false;
            }
        }
        return true;
    }

    /** As {@link Factor#solve}. */
    double solve(double[] forces, double[] field) {
        return matrix.solve(forces, field);
    }

    double scale(int freedom) {
        return scales[freedom];
    }

    /** The work that a field would take if each freedom resisted with its whole scale. */
    double scaledSquare(double[] field) {
        double sum = 0;
        for (int freedom : sparsity.freedoms) {
            sum += scales[freedom] * field[freedom] * field[freedom];
        }
        return sum;
    }
}
