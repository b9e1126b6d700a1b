package io.betapoint.algorithms.sampling;

import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;

/**
 * Finds the share of pf that is due to failed calls under {@code --on-error fail}, where g is minus infinity at them.
 */
public final class FailedCallShare {
    /** The figure of an estimate that gives the share of pf that is due to failed calls. */
    public static final String FIGURE = "failed_share";

    /** Points without a value may hold this share of pf, which is well within the interval of a checked figure. */
    public static final double MAX_BORNE = 0.01;

    private final boolean counted;
    private double failures;
    private double failedCalls;

    public FailedCallShare(Context context) {
        counted = context.analysis().errorsAreFailures();
    }

    /** Records a sample by its value of g. The weights may have any common factor. */
    public void add(double g, double weight) {
        failures += g <= 0 ? weight : 0;
        failedCalls += g == Double.NEGATIVE_INFINITY ? weight : 0;
    }

    /** The share of pf that is due to calls which count as failures. */
    double share() {
        return counted && failures > 0 ? failedCalls / failures : 0;
    }

    public Estimate.Builder into(Estimate.Builder estimate) {
        return counted && failures > 0 ? estimate.figure(FIGURE, share()) : estimate;
    }
}
