package io.betapoint.model.structure.element;

import io.betapoint.model.structure.sparse.SparseSolver;
import io.betapoint.model.structure.sparse.SparsityPattern;
import java.util.Arrays;

/**
 * Assembles and solves the stiffness matrix of bars and Euler-Bernoulli beams. A member's matrix is a sum of terms k v
 * v', one for each deformation v'u: EA/L for the elongation, 3 EI/L for the sum of the end rotations relative to the
 * chord, and EI/L for their difference. An instance belongs to one thread.
 */
public final class FrameStiffness {
    /**
     * A mode with less than this share of its members' stiffness counts as a mechanism. The rounding error of 1e-16
     * would leave its displacement fewer than four digits.
     */
    public static final double MIN_RELATIVE_STIFFNESS = 1e-12;

    /** The number of entries in the upper triangle of a member's 6 by 6 matrix. */
    private static final int MEMBER_ENTRIES = 21;

    private final Member[] members;
    private final SparsityPattern sparsity;
    private final int size;
    private final SparseSolver solver;
    private final int dimension;
    private final double[] vector = new double[6];

    /**
     * Holds, for each degree of freedom, the summed stiffness of the members at its node, whatever their directions.
     * Pivots are judged against it. The diagonal of K would not serve: across bars that are collinear up to rounding,
     * it is as small as the pivot.
     */
    private final double[] scales;

    public FrameStiffness(FrameDefinition frame, SparsityPattern sparsity) {
        this.members = frame.members().toArray(Member[]::new);
        this.sparsity = sparsity;
        size = sparsity.dofs().length;
        solver = new SparseSolver(sparsity);
        dimension = frame.dimension();

        scales = new double[frame.dofCount()];
    }

    /** Assembles the matrix from each member's EA/L and EI/L. */
    public void assemble(MemberGeometry geometry, double[] axial, double[] bending) {
        Arrays.fill(solver.entries(), 0);
        Arrays.fill(scales, 0);
        for (int m = 0; m < members.length; m++) {
            addOuterProduct(m, axial[m], geometry.elongationVector(m, vector));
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

    /** Adds a beam's bending. With end rotations a and b from the chord, u'K u is EI/L (3 (a + b)^2 + (a - b)^2). */
    private void addBending(MemberGeometry geometry, int m, double bending) {
        addOuterProduct(m, 3 * bending, geometry.rotationSumVector(m, vector));
        addOuterProduct(m, bending, MemberGeometry.rotationDifferenceVector(vector));
        scales[3 * members[m].start() + FrameDefinition.ROTATION] += 4 * bending;
        scales[3 * members[m].end() + FrameDefinition.ROTATION] += 4 * bending;
    }

    private void addOuterProduct(int m, double factor, double[] vector) {
        int[] places = sparsity.places();
        double[] entries = solver.entries();
        int next = m * MEMBER_ENTRIES;
        for (int a = 0; a < 6; a++) {
            double scaled = factor * vector[a];
            for (int b = a; b < 6; b++) {
                int place = places[next++];
                if (place >= 0) {
                    entries[place] += scaled * vector[b];
                }
            }
        }
    }

    /** Adds a spring to the ground at each degree of freedom, with this share of the members' stiffness there. */
    public void addSprings(double share) {
        for (int equation = 0; equation < size; equation++) {
            solver.addToDiagonal(equation, share * scales[sparsity.dofs()[equation]]);
        }
    }

    /** Factors the matrix, and tells whether each pivot is above this share of the members' stiffness at its node. */
    public boolean factor(double minRelativePivot) {
        if (!solver.decompose()) {
            return false;
        }

        for (int equation = 0; equation < size; equation++) {
            if (!(solver.pivot(equation) > minRelativePivot * scales[sparsity.dofs()[equation]])) {
                return false;
            }
        }
        return true;
    }

    /** Solves K u = f, and returns the work f'u. */
    public double solve(double[] forces, double[] displacements) {
        return solver.solve(forces, displacements);
    }

    public double scale(int dof) {
        return scales[dof];
    }

    /** Returns u'S u, where the diagonal S holds the members' stiffness at each degree of freedom. */
    public double scaledSquare(double[] displacements) {
        double sum = 0;
        for (int dof : sparsity.dofs()) {
            sum += scales[dof] * displacements[dof] * displacements[dof];
        }
        return sum;
    }
}
