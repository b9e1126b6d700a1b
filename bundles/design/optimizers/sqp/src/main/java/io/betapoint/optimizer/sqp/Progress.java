package io.betapoint.optimizer.sqp;

/** Counts the iterations of one minimization, and says when a descent is over. */
final class Progress {
    private final double optimality;
    private long left;

    Progress(double optimality, long steps) {
        this.optimality = optimality;
        this.left = steps;
    }

    double optimality() {
        return optimality;
    }

    void count() {
        left--;
    }

    boolean ends(Iterate at) {
        return isConverged(at) || left <= 0 || at.isBlocked();
    }

    boolean isConverged(Iterate at) {
        return at.isFeasible() && at.gain() <= optimality;
    }
}
