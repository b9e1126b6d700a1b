package io.betapoint.probability.transform;

/** How one estimate of pf depends on the variables' means and standard deviations. One thread at a time uses it. */
public interface MomentSensitivities {
    /** The derivative of pf by a variable's mean. NaN if the variable has no such parameter or no finite moments. */
    double byMean(int variable);

    /** The derivative of pf by a variable's standard deviation, or NaN as for the mean. */
    double byStd(int variable);

    /** Importance factors that add up to 1. They need samples of the failure region. */
    double[] importance();
}
