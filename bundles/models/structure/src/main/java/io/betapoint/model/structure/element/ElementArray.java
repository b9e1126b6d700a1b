package io.betapoint.model.structure.element;

import io.betapoint.model.structure.parameter.SlotProduct;

/**
 * An element's vector or symmetric matrix, as fixed entries times a coefficient that is a product of slots. The methods
 * work on the entries alone, and leave the coefficient to the caller.
 *
 * @param dofs the global degrees of freedom that the entries belong to
 * @param entries the vector, or the matrix row by row; equal elements may share one array
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared, and never compared.
public record ElementArray(SlotProduct coefficient, int[] dofs, double[] entries) {

    /** Returns a vector with a single entry. */
    public static ElementArray at(SlotProduct coefficient, int dof, double weight) {
        return new ElementArray(coefficient, new int[] {dof}, new double[] {weight});
    }

    /** Returns v'u for this vector v. */
    public double dot(double[] global) {
        return rowTimes(0, global);
    }

    /** Adds a multiple of this vector to a global one. */
    public void addTo(double[] global, double weight) {
        for (int a = 0; a < dofs.length; a++) {
            global[dofs[a]] += weight * entries[a];
        }
    }

    /** Returns left' K right for this matrix K. */
    public double bilinearForm(double[] left, double[] right) {
        double sum = 0;
        for (int a = 0; a < dofs.length; a++) {
            sum += left[dofs[a]] * rowTimes(a, right);
        }
        return sum;
    }

    /** Adds a multiple of the internal forces K u to {@code forces}. */
    public void addInternalForces(double[] forces, double weight, double[] global) {
        for (int a = 0; a < dofs.length; a++) {
            forces[dofs[a]] += weight * rowTimes(a, global);
        }
    }

    private double rowTimes(int row, double[] global) {
        double sum = 0;
        for (int b = 0; b < dofs.length; b++) {
            sum += entries[row * dofs.length + b] * global[dofs[b]];
        }
        return sum;
    }
}
