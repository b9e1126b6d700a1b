package io.betapoint.coordinator.lifetime;

/** The normal score of one load over one life. */
interface LoadHistory {
    /** For each segment, a standard normal value of the load in or just before it. It is the history's own array. */
    double[] scores();

    /** The score at a time within a segment. */
    double at(int segment, double t);

    /** Changes a segment's score, and the others by as much as their correlation with it implies. */
    void shift(int segment, double change);
}
