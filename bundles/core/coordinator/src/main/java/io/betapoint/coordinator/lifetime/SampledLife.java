package io.betapoint.coordinator.lifetime;

import java.util.List;

/**
 * What is kept of one sampled life.
 *
 * @param seed draws the same life again
 * @param lasting its point, with zeros for the loads
 * @param weight the true density over the sampling density
 * @param least its least margin by each horizon, as the planes predict it
 * @param worst the instant of its least margin
 * @param shares how likely each component is to have drawn it; empty unless the density is to be adapted
 * @param instants those that a check may evaluate; empty unless they were asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Lives are never compared.
record SampledLife(
        long seed,
        double[] lasting,
        double weight,
        double[] least,
        CriticalInstant worst,
        double[] shares,
        List<CriticalInstant> instants) {

    /** The first horizon by which the margin is at or below a value, or the number of horizons if there is none. */
    int firstBelow(double margin) {
        int horizon = least.length;
        while (horizon > 0 && least[horizon - 1] <= margin) {
            horizon--;
        }
        return horizon;
    }
}
