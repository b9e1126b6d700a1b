package io.betapoint.optimizer.sqp;

import io.betapoint.api.design.Subproblem;
import io.betapoint.numerics.Vectors;

/** A design with its objective and constraints, which is all that a trial of a line search needs. */
@SuppressWarnings("ArrayRecordComponent") // Trials are never compared.
record DesignValues(double[] design, double objective, double[] constraints) {
    static DesignValues at(Subproblem problem, double[] design) {
        return new DesignValues(
                design,
                problem.objective().value(design.clone()),
                problem.constraints().stream()
                        .mapToDouble(each -> each.value(design.clone()))
                        .toArray());
    }

    boolean isFinite() {
        return Double.isFinite(objective) && Vectors.isFinite(constraints);
    }

    /** The most by which a constraint is below zero. */
    static double violation(double[] constraints) {
        double worst = 0;
        for (double value : constraints) {
            worst = Math.max(worst, -value);
        }
        return worst;
    }
}
