package io.betapoint.numerics;

import java.util.ArrayList;
import java.util.List;

/** A set of orthonormal vectors, built one at a time by the Gram-Schmidt process. */
public final class OrthonormalBasis {
    private final int dimension;
    private final List<double[]> vectors = new ArrayList<>();

    public OrthonormalBasis(int dimension) {
        this.dimension = dimension;
    }

    /** Adds the part of a vector that is orthogonal to the basis, unless it is no longer than {@code minLength}. */
    public void extend(double[] vector, double minLength) {
        // Orthogonalize twice: after one pass, rounding leaves a short remainder far from orthogonal.
        double[] rest = remainder(remainder(vector));
        if (Vectors.norm(rest) > minLength) {
            vectors.add(Vectors.unit(rest));
        }
    }

    /** A copy that can be extended without changing this basis. */
    public OrthonormalBasis copy() {
        OrthonormalBasis copy = new OrthonormalBasis(dimension);
        copy.vectors.addAll(vectors);
        return copy;
    }

    public int size() {
        return vectors.size();
    }

    public double[] coordinates(double[] u) {
        return vectors.stream().mapToDouble(vector -> Vectors.dot(vector, u)).toArray();
    }

    /** The point with these coordinates. Further entries are ignored. */
    public double[] point(double[] coordinates) {
        double[] u = new double[dimension];
        for (int k = 0; k < vectors.size(); k++) {
            double[] vector = vectors.get(k);
            for (int i = 0; i < dimension; i++) {
                u[i] += coordinates[k] * vector[i];
            }
        }
        return u;
    }

    /** The part of a point that is at right angles to all the vectors. */
    public double[] remainder(double[] u) {
        return Vectors.plus(u, -1, point(coordinates(u)));
    }

    /** The unit vector along one variable. */
    public static double[] axis(int dimension, int variable) {
        double[] axis = new double[dimension];
        axis[variable] = 1;
        return axis;
    }
}
