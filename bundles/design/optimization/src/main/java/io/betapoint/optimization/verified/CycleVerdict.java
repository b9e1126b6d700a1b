package io.betapoint.optimization.verified;

/** What the sampling of one cycle has shown of its design. */
enum CycleVerdict {
    /** The figures meet all targets, and no cheaper design is in sight. */
    CONFIRMED,
    /** A figure misses its target, or the corrected model promises a cheaper design. */
    MOVE,
    /** A target has a failure region that its model lacked. */
    NEW_REGION,
    /** A method could not come to a figure that it stands by. */
    DOUBTFUL
}
