package io.betapoint.model.structure.field;

/** An expansion ends at this many terms or at this share of the variance, whichever comes first. */
public record Truncation(int terms, double share) {
    /** Rounding must not add a term for the last digits of a share. */
    private static final double SLACK = 1e-10;

    public boolean reaches(double kept) {
        return kept >= share - SLACK;
    }

    boolean isMet(int taken, double kept) {
        return taken >= terms || reaches(kept);
    }
}
