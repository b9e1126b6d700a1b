package io.betapoint.model.structure;

/** Where in the members an output takes its value. */
final class Spot {
    /** The member. */
    int target;

    /** The fraction of a member's length. */
    double at;

    /** For stress: 1 on the face that a positive moment stretches, -1 on the other, and 0 in a bar. */
    int face;

    /** The quantity there. */
    double value = Double.NaN;

    /** What the search maximizes: the quantity, its negative or its size. */
    double score = Double.NEGATIVE_INFINITY;
}
