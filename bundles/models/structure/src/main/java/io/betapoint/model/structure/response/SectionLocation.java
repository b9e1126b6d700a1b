package io.betapoint.model.structure.response;

/** The section that governs an output of members, among those that have been searched so far. */
final class SectionLocation {
    int member;

    /** The position along the member, as a fraction of its length. */
    double at;

    /** For a stress, this is 1 on the face that a positive moment stretches, -1 on the other, and 0 in a bar. */
    int face;

    /** The force or stress at the section. */
    double value = Double.NaN;

    /** The {@link Aggregation#score} of that value. */
    double score = Double.NEGATIVE_INFINITY;
}
