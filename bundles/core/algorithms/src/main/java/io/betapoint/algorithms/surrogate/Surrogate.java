package io.betapoint.algorithms.surrogate;

/** A cheap approximation of g(u) with an estimate of its own error. It must match the sign of g, but not its scale. */
public interface Surrogate {
    double mean(double[] u);

    /** Predicts the mean with its standard error, which may cost far more than the mean alone. */
    Prediction predict(double[] u);

    /** At each point of the design, the value less its prediction from the other points, in the unit of the mean. */
    double[] leaveOneOutResiduals();

    /** What was fitted, in a few words, for the result's notes. */
    String description();
}
