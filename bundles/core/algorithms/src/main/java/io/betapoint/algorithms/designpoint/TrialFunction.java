package io.betapoint.algorithms.designpoint;

import java.util.List;

/** g at points that a search may give up again. It is NaN where the model has no value. */
@FunctionalInterface
public interface TrialFunction {
    double value(double[] u);

    /**
     * Announces the points of a line search in the order in which they will be tried. Under {@code --batch}, the later
     * ones and the gradients then go out in the round of the first.
     */
    default void expect(List<double[]> points) {}

    /** How many points, each with its gradient, fit in one round. */
    default int pointsPerRound() {
        return 1;
    }
}
