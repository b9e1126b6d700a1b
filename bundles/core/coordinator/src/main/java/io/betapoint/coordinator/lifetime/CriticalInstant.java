package io.betapoint.coordinator.lifetime;

import io.betapoint.coordinator.instant.InstantSpace;

/**
 * An instant of one life at which the structure may fail.
 *
 * @param loads the scores of the loads
 * @param margin how far the planes put it on the safe side
 * @param face the index of the plane that gives this margin
 * @param isAudit whether it was chosen without regard to the planes, to test them
 */
@SuppressWarnings("ArrayRecordComponent") // Instants are never compared.
record CriticalInstant(
        double time, int horizon, long acting, double[] loads, double margin, int face, boolean isAudit) {

    /** A life's point at this instant, from its lasting variables. The time and the idle pulses are not yet fixed. */
    double[] point(double[] lasting, InstantSpace space) {
        double[] point = lasting.clone();
        for (int i = 0; i < loads.length; i++) {
            point[space.loads().get(i).variable()] = loads[i];
        }
        return point;
    }
}
