package io.betapoint.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Watches an analysis and may cancel it. Called from any of the analysis's threads. */
@ConsumerType
public interface Monitor {
    Monitor NONE = new Monitor() {};

    /**
     * Reports a stage's progress, at most ten times a second.
     *
     * @param total an estimate, which may change
     */
    default void progress(String stage, long done, long total) {}

    /** Tells of something that cannot wait for the result, such as why a cluster does not start its jobs. */
    default void notice(String message) {}

    /** Once this is true, the analysis ends soon with an inconclusive result that holds what it has so far. */
    default boolean cancelled() {
        return false;
    }
}
