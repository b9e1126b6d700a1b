package io.betapoint.optimization.verified;

/**
 * A point of the design model, with its figures.
 *
 * @param violation the sum of all violations beyond the tolerance, in units of beta
 */
@SuppressWarnings("ArrayRecordComponent") // Trials are compared by their figures alone.
record TrialDesign(double[] point, double objective, double violation) {
    /** Violations that differ by less than this share count as equal. */
    private static final double SAME_VIOLATION = 1e-3;

    boolean isFeasible() {
        return violation == 0;
    }

    /** Whether it violates less, or as little and has an objective that is lower by more than the gain. */
    boolean improves(TrialDesign other, double gain) {
        return violation < (1 - SAME_VIOLATION) * other.violation
                || (violation <= other.violation && objective < other.objective - gain);
    }
}
