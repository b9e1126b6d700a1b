package io.betapoint.algorithms.region;

/**
 * One model call. Its arrays are not to be changed.
 *
 * @param u the point in standard space
 * @param outputs g, followed by the modes of a system
 */
@SuppressWarnings("ArrayRecordComponent") // Observations are never compared.
public record Observation(double[] u, double[] outputs) {
    /** False where the model gave NaN. */
    public boolean hasValue() {
        return !Double.isNaN(outputs[0]);
    }
}
