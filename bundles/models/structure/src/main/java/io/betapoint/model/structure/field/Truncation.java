package io.betapoint.model.structure.field;

/** An expansion ends at this many terms or at this share of the variance, whichever comes first. */
public record Truncation(int terms, double share) {
    /** A share counts as reached within this tolerance, so that rounding in a sum of eigenvalues adds no term. */
    private static final double SHARE_TOLERANCE = 1e-10;

    public boolean reaches(double kept) {
        return kept >= share - SHARE_TOLERANCE;
    }

    boolean isMet(int taken, double kept) {
        return taken >= terms || reaches(kept);
    }
}
