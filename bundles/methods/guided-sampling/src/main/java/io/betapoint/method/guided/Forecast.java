package io.betapoint.method.guided;

import io.betapoint.numerics.StandardNormal;

/**
 * The surrogate's margin at a point, from the branch that decides it. The margin is negative where the rare event
 * occurs.
 *
 * @param std the standard deviation of its error
 * @param noise the part of that error that more training would not remove
 * @param chance the chance of the event if every mean is right but for its noise, which is what is integrated
 */
record Forecast(BranchSurrogate branch, double mean, double std, double noise, double chance) {
    /** The expected square of the event's indicator less its chance, if the error has this standard deviation. */
    double risk(double deviation) {
        return StandardNormal.cdf(-mean / deviation) * (1 - chance) * (1 - chance)
                + StandardNormal.cdf(mean / deviation) * chance * chance;
    }
}
