package io.betapoint.model.structure;

/** Where an output takes its value. It is overwritten from sample to sample. */
final class Spot {
    /** The node or member. */
    int target;

    /** The fraction of a member's length. */
    double at;

    /** For stress: 1 on the face that a positive moment stretches, -1 on the other, and 0 in a bar. */
    int face;

    /** The quantity there. */
    double value;

    /** What the search maximizes: the quantity, its negative or its size. */
    double score;
}
