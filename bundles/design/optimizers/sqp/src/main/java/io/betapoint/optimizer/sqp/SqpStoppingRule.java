package io.betapoint.optimizer.sqp;

/** Counts the iterations of one minimization, and says which designs are good enough to end it. */
final class SqpStoppingRule {
    /**
     * A stalled design is accepted at this multiple of the tolerance, since gradients from searches or rounded values
     * are inexact. The factor is a judgement; at the default tolerance it forgoes 0.03% of the objective's scale.
     */
    private static final double STALLED_TOLERANCE_FACTOR = 30;

    private final double optimality;
    private long iterationsLeft;

    SqpStoppingRule(double optimality, long steps) {
        this.optimality = optimality;
        this.iterationsLeft = steps;
    }

    double optimality() {
        return optimality;
    }

    void countIteration() {
        iterationsLeft--;
    }

    boolean isOutOfSteps() {
        return iterationsLeft <= 0;
    }

    boolean isConverged(DesignIterate at) {
        return at.isFeasible() && at.kktResidual() <= optimality;
    }

    /** Whether a design from which no step leads on counts as a minimum. */
    boolean isMinimum(DesignIterate at) {
        return at.isFeasible() && at.kktResidual() <= STALLED_TOLERANCE_FACTOR * optimality;
    }
}
