package io.betapoint.solver.hlrf;

import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.designpoint.StepRule;
import io.betapoint.algorithms.designpoint.TrialFunction;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.Optional;

/** Takes the full HL-RF step, which is halved only while the model has no finite value at its end. */
final class FullStepRule implements StepRule {

    /** A search that needs more halvings than this in all keeps running into the same failed calls, and gives up. */
    private static final int MAX_HALVINGS = 12;

    private int halvings;

    @Override
    public Optional<double[]> next(Linearization at, TrialFunction g) {
        double[] step = HlrfSteps.hlrf(at);
        for (double length = 1; halvings <= MAX_HALVINGS; length /= 2, halvings++) {
            double[] next = Vectors.plus(at.u(), length, step);
            g.expect(List.of(next));
            if (Double.isFinite(g.value(next))) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }
}
