package io.betapoint.algorithms.surrogate;

/** A cheap stand-in for g(u) that knows how wrong it may be. Only its sign, and so no unit, need be that of g. */
public interface Surrogate {
    double mean(double[] u);

    /** The mean with its error, which may cost far more. */
    Prediction predict(double[] u);

    /** At each design point, the value less what the other points foretell, in the unit of the mean. */
    double[] leaveOneOutResiduals();

    /** What was fitted, in a few words, for the result's notes. */
    String description();
}
