package io.betapoint.optimizer.sqp;

/**
 * Counts the iterations of one minimization, and stops it at an optimum, at the limit, or where no step is feasible.
 */
final class SqpStoppingRule {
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

    boolean stopsAt(DesignIterate at) {
        return isConverged(at) || iterationsLeft <= 0 || at.isLinearlyInfeasible();
    }

    boolean isConverged(DesignIterate at) {
        return at.isFeasible() && at.kktResidual() <= optimality;
    }
}
