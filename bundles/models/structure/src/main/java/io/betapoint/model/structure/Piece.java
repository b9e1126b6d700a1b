package io.betapoint.model.structure;

/** A fixed vector or symmetric matrix on a few freedoms, times a product of slots. Pieces may share their arrays. */
final class Piece {
    final Product factor;
    final int[] freedoms;

    /** A matrix is stored row by row. */
    final double[] entries;

    Piece(Product factor, int[] freedoms, double[] entries) {
        this.factor = factor;
        this.freedoms = freedoms;
        this.entries = entries;
    }

    /** One freedom, with the given weight. */
    static Piece at(Product factor, int freedom, double weight) {
        return new Piece(factor, new int[] {freedom}, new double[] {weight});
    }

    /** The vector times a field, without the factor. */
    double dot(double[] field) {
        return rowTimes(0, field);
    }

    /** Adds a multiple of the vector to a field. */
    void addTo(double[] field, double weight) {
        for (int a = 0; a < freedoms.length; a++) {
            field[freedoms[a]] += weight * entries[a];
        }
    }

    /** The matrix between two fields, without the factor. */
    double between(double[] left, double[] right) {
        double sum = 0;
        for (int a = 0; a < freedoms.length; a++) {
            sum += left[freedoms[a]] * rowTimes(a, right);
        }
        return sum;
    }

    /** Adds a multiple of the matrix times a field to the forces. */
    void addResistance(double[] forces, double weight, double[] field) {
        for (int a = 0; a < freedoms.length; a++) {
            forces[freedoms[a]] += weight * rowTimes(a, field);
        }
    }

    private double rowTimes(int row, double[] field) {
        double sum = 0;
        for (int b = 0; b < freedoms.length; b++) {
            sum += entries[row * freedoms.length + b] * field[freedoms[b]];
        }
        return sum;
    }
}
