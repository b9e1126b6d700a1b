package io.betapoint.coordinator.trace;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/** Second derivatives that a method took at a point, by some of the variables. */
final class RecordedHessian {
    private static final double SAME_POINT = 1e-3;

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

    /** A reduction places the other variables as it sees fit, so they are not compared. */
    boolean isAt(double[] u) {
        return Vectors.norm(Vectors.plus(Vectors.select(u, variables), -1, at)) <= SAME_POINT;
    }

    double[] times(double[] direction) {
        return Vectors.replace(
                new double[dimension], variables, Vectors.times(hessian, Vectors.select(direction, variables)));
    }
}
