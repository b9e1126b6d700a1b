package io.betapoint.model.structure.sparse;

import java.util.Arrays;
import java.util.List;

/** Assembles, factors and solves K u = f on the unrestrained degrees of freedom. An instance belongs to one thread. */
public final class SparseSolver {
    private final SparsityPattern sparsity;
    private final int size;
    private final double[] entries;
    private final MultifrontalCholesky cholesky;
    private final double[] vector;

    public SparseSolver(SparsityPattern sparsity) {
        this.sparsity = sparsity;
        size = sparsity.dofs().length;
        entries = new double[sparsity.rowStarts[size]];
        vector = new double[size];
        cholesky = new MultifrontalCholesky(sparsity);
    }

    /** Returns the storage of K's upper triangle, for a caller that assembles it by {@link SparsityPattern#places}. */
    public double[] entries() {
        return entries;
    }

    /** Assembles K as a weighted sum of element matrices, each stored row by row, in the pattern's element order. */
    public void assemble(List<double[]> matrices, double[] weights) {
        Arrays.fill(entries, 0);
        int next = 0;
        for (int p = 0; p < weights.length; p++) {
            double[] matrix = matrices.get(p);
            int order = sparsity.elementSizes[p];
            for (int a = 0; a < order; a++) {
                for (int b = a; b < order; b++) {
                    int place = sparsity.places()[next++];
                    if (place >= 0) {
                        entries[place] += weights[p] * matrix[a * order + b];
                    }
                }
            }
        }
    }

    public void addToDiagonal(int equation, double stiffness) {
        entries[sparsity.rowStarts[equation]] += stiffness;
    }

    /** Factors K, and returns false if it is not positive definite. */
    public boolean decompose() {
        return cholesky.decompose(entries);
    }

    public double pivot(int equation) {
        return cholesky.pivot(equation);
    }

    /** Solves K u = f, and returns the work f'u. The restrained entries of {@code displacements} are left unchanged. */
    public double solve(double[] forces, double[] displacements) {
        int[] dofs = sparsity.dofs();
        for (int equation = 0; equation < size; equation++) {
            vector[equation] = forces[dofs[equation]];
        }
        cholesky.solve(vector);
        double work = 0;
        for (int equation = 0; equation < size; equation++) {
            displacements[dofs[equation]] = vector[equation];
            work += forces[dofs[equation]] * vector[equation];
        }
        return work;
    }
}
