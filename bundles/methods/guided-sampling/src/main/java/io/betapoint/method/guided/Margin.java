package io.betapoint.method.guided;

/**
 * One branch's predicted margin at a point. It is negative where the rare event occurs.
 *
 * @param std the standard deviation of its error
 * @param noise the part of that error that more training would not remove
 */
record Margin(BranchSurrogate branch, double mean, double std, double noise) {
    /** An error below this is rounding, and would only make quotients overflow. */
    private static final double MIN_ERROR = 1e-9;

    /**
     * A surrogate is unsure far on the safe side, where it may never learn, and there the search for regions answers
     * for it. If it and the planes both say safe, it is taken to be this many standard deviations sure for each unit
     * from the planes. The risk then falls faster than the density rises toward the origin.
     */
    private static final double CERTAINTY_PER_DISTANCE = 3;

    static Margin of(BranchSurrogate branch, double mean, double std, double noise, double byPlanes) {
        double most = mean > 0 && byPlanes > 0 ? mean / (CERTAINTY_PER_DISTANCE * byPlanes) : Double.POSITIVE_INFINITY;
        return new Margin(
                branch, mean, Math.max(MIN_ERROR, Math.min(most, std)), Math.max(MIN_ERROR, Math.min(most, noise)));
    }

    /** By how many standard deviations the point is safe. */
    double certainty() {
        return mean / std;
    }
}
