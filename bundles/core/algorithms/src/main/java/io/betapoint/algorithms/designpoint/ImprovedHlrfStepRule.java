package io.betapoint.algorithms.designpoint;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Takes improved HL-RF steps while they converge quickly, and SQP steps from then on.
 *
 * <p>An HL-RF step multiplies the error along a principal direction of the surface by -beta kappa. Where that is large,
 * the line search must cut every step to about 1 / (beta kappa), and the search zigzags for hundreds of iterations. The
 * {@link SqpStepRule} learns the curvatures from the steps taken so far, and does not slow down in this way.
 */
public final class ImprovedHlrfStepRule implements StepRule {
    /** One or two shortened steps are usual on the way to the surface. A third suggests that curvature is the cause. */
    private static final int MAX_SHORTENED_STEPS = 3;

    /** Eight full steps gain three digits if |beta kappa| is below 0.4, so a search that needs more is a slow one. */
    private static final int MAX_HLRF_STEPS = 8;

    private final SqpStepRule sqp = new SqpStepRule();
    private int steps;
    private int shortenedSteps;

    @Override
    public Optional<double[]> next(Linearization at, TrialFunction trial) {
        if (steps >= MAX_HLRF_STEPS || shortenedSteps >= MAX_SHORTENED_STEPS) {
            return sqp.next(at, trial);
        }
        sqp.learn(at);
        double[] full = HlrfSteps.hlrf(at);
        Optional<double[]> next = HlrfSteps.backtrack(at, full, trial);
        steps++;
        if (next.isPresent() && !Arrays.equals(next.get(), Vectors.plus(at.u(), 1, full))) {
            shortenedSteps++;
        }
        return next;
    }
}
