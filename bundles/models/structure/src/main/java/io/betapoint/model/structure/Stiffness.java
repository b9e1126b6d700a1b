package io.betapoint.model.structure;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** The stiffness matrix and its Cholesky factor, for one thread. The symbolic analysis is done once. */
final class Stiffness {
    /** Below this share of the members' own stiffness, rounding leaves a displacement fewer than four digits. */
    static final double SOFTEST = 1e-12;

    private static final double[] ARC = {0, 0, 1, 0, 0, -1};

    private final Member[] members;
    private final Sparsity sparsity;
    private final int size;
    private final DMatrixSparseCSC matrix;
    private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    private final int dimension;
    private final double[] work;
    private final double[] stretch = new double[6];
    private final double[] sway = {0, 0, 1, 0, 0, 1};

    /**
     * For each freedom, the stiffness of the members at its node, whatever their directions. The diagonal would not
     * do: across bars that are in line but for rounding, it is as small as the pivot.
     */
    private final double[] scales;

    Stiffness(Structure structure, Sparsity sparsity) {
        this.members = structure.members().toArray(Member[]::new);
        this.sparsity = sparsity;
        size = sparsity.freedoms.length;
        matrix = sparsity.matrix();
        dimension = structure.dimension();
        work = new double[size];
        scales = new double[structure.freedoms()];
        cholesky.setStructureLocked(true);
    }

    /** Builds the matrix from each member's EA/L and EI/L. */
    void assemble(Geometry geometry, double[] axial, double[] bending) {
        Arrays.fill(matrix.nz_values, 0);
        Arrays.fill(scales, 0);
        for (int m = 0; m < members.length; m++) {
            for (int axis = 0; axis < 3; axis++) {
                stretch[axis] = -geometry.cosine(m, axis);
                stretch[3 + axis] = geometry.cosine(m, axis);
            }
            addSquare(m, axial[m], stretch);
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
        for (int axis = 0; axis < 2; axis++) {
            sway[axis] = 2 * geometry.normal(m, axis) / geometry.length(m);
            sway[3 + axis] = -sway[axis];
        }
        addSquare(m, 3 * bending, sway);
        addSquare(m, bending, ARC);
        scales[3 * members[m].start() + Structure.ROTATION] += 4 * bending;
        scales[3 * members[m].end() + Structure.ROTATION] += 4 * bending;
    }

    private void addSquare(int m, double factor, double[] shape) {
        int[] places = sparsity.places;
        double[] entries = matrix.nz_values;
        int next = m * Sparsity.MEMBER_ENTRIES;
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
            matrix.nz_values[matrix.col_idx[equation + 1] - 1] += share * scales[sparsity.freedoms[equation]];
        }
    }

    /** Factors the matrix, and tells whether each pivot is above this share of its scale. */
    boolean factor(double leastShare) {
        if (size > 0 && !cholesky.decompose(matrix)) {
            return false;
        }
        DMatrixSparseCSC lower = cholesky.getL();
        for (int equation = 0; equation < size; equation++) {
            double root = lower.nz_values[lower.col_idx[equation]];
            if (!(root * root > leastShare * scales[sparsity.freedoms[equation]])) {
                return false;
            }
        }
        return true;
    }

    /** Solves for the free freedoms, and leaves the others in {@code field} as they are. Returns the work f.u. */
    double solve(double[] forces, double[] field) {
        if (size == 0) {
            return 0;
        }
        int[] freedoms = sparsity.freedoms;
        for (int equation = 0; equation < size; equation++) {
            work[equation] = forces[freedoms[equation]];
        }
        TriangularSolver_DSCC.solveL(cholesky.getL(), work);
        TriangularSolver_DSCC.solveTranL(cholesky.getL(), work);
        double done = 0;
        for (int equation = 0; equation < size; equation++) {
            field[freedoms[equation]] = work[equation];
            done += forces[freedoms[equation]] * work[equation];
        }
        return done;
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
