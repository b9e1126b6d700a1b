package io.betapoint.coordinator.branch;

import io.betapoint.algorithms.expansion.DesignPointMethod;
import io.betapoint.algorithms.region.DesignPointSampling;
import io.betapoint.api.method.Method;

/** How a method is given the modes of a split formula. */
public enum BranchStrategy {
    /** It gets them all. */
    ALL_MODES,

    /** It samples around the design points that its solver finds, so it gets the cut sets that can have a near one. */
    NEAR_MODES,

    /** It approximates g at design points, so it gets the modes only if its estimate on the unsplit g misses one. */
    UNSPLIT_FIRST;

    public static BranchStrategy of(Method method, boolean reduced) {
        if (reduced || method instanceof DesignPointMethod) {
            return UNSPLIT_FIRST;
        }
        return method instanceof DesignPointSampling ? NEAR_MODES : ALL_MODES;
    }
}
