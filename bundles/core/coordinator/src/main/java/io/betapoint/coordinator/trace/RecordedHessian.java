package io.betapoint.coordinator.trace;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/** A Hessian that a method computed at a point, by some of the variables. */
final class RecordedHessian {
    /**
     * In standard deviations. A solver's last step is about this short, and curvature does not visibly change over it.
     */
    private static final double SAME_POINT_DISTANCE = 1e-3;

    private final int dimension;
    private final int[] variables;
    private final double[] at;
    private final double[][] hessian;

    RecordedHessian(double[] u, int[] variables, double[][] hessian) {
        this.dimension = u.length;
        this.variables = variables.clone();
        this.at = Vectors.select(u, variables);
        this.hessian = Arrays.stream(hessian).map(double[]::clone).toArray(double[][]::new);
    }

    /** Compares only the Hessian's own variables, since a reduction may set the others to any value. */
    boolean isAt(double[] u) {
        return Vectors.norm(Vectors.plus(Vectors.select(u, variables), -1, at)) <= SAME_POINT_DISTANCE;
    }

    double[] times(double[] direction) {
        return Vectors.replace(
                new double[dimension], variables, Vectors.times(hessian, Vectors.select(direction, variables)));
    }
}
