package io.betapoint.model.structure;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** A stiffness matrix and its Cholesky factor, for one thread. The symbolic analysis is done once. */
final class Factor {
    private final Sparsity sparsity;
    private final int size;
    private final DMatrixSparseCSC matrix;
    private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    private final double[] work;

    Factor(Sparsity sparsity) {
        this.sparsity = sparsity;
        size = sparsity.freedoms.length;
        matrix = sparsity.matrix();
        work = new double[size];
        cholesky.setStructureLocked(true);
    }

    /** The matrix's own values, at the {@link Sparsity#places}. */
    double[] entries() {
        return matrix.nz_values;
    }

    /** Builds the matrix from the pieces that the sparsity was made of. */
    void assemble(List<Piece> pieces, double[] weights) {
        double[] sums = entries();
        Arrays.fill(sums, 0);
        int next = 0;
        for (int p = 0; p < weights.length; p++) {
            Piece piece = pieces.get(p);
            int order = piece.freedoms.length;
            for (int a = 0; a < order; a++) {
                for (int b = a; b < order; b++) {
                    int place = sparsity.places[next++];
                    if (place >= 0) {
                        sums[place] += weights[p] * piece.entries[a * order + b];
                    }
                }
            }
        }
    }

    void addToDiagonal(int equation, double stiffness) {
        matrix.nz_values[matrix.col_idx[equation + 1] - 1] += stiffness;
    }

    /** Factors the matrix, unless it is not positive definite. */
    boolean decompose() {
        return size == 0 || cholesky.decompose(matrix);
    }

    double pivot(int equation) {
        DMatrixSparseCSC lower = cholesky.getL();
        double root = lower.nz_values[lower.col_idx[equation]];
        return root * root;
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
}
