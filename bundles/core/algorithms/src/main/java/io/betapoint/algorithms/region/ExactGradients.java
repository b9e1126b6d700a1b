package io.betapoint.algorithms.region;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** Takes a model's own gradients, and tests them against a difference. */
final class ExactGradients {
    /** An exact gradient is compared with a difference over this step, which is wider than a model's noise. */
    private static final double TEST_STEP = 0.02;

    /** Curvature changes a slope by a few percent over that step, and noise by far more. */
    private static final double MAX_TEST_ERROR = 0.2;

    private ExactGradients() {}

    /** Empty where a formula rounds or oscillates, so that its exact slope is not that of its trend. */
    static Optional<double[][]> at(Observation at, int[] outputs, LimitState g, CallArchive archive) {
        try {
            double[][] gradients = Arrays.stream(outputs)
                    .mapToObj(output -> (output == 0
                                    ? g
                                    : g.ability(Modes.class).orElseThrow().mode(output - 1))
                            .gradient(at.u()))
                    .toArray(double[][]::new);
            double slope = Vectors.norm(gradients[0]);
            if (!(slope > 0)) {
                return Optional.of(gradients).filter(all -> all.length > 1);
            }
            double[][] ends = archive.callWithoutKeeping(
                    2, k -> Vectors.plus(at.u(), (k == 0 ? TEST_STEP : -TEST_STEP) / slope, gradients[0]));
            boolean agrees = Arrays.stream(ends)
                    .mapToDouble(end -> Math.abs(end[outputs[0]] - at.outputs()[outputs[0]]) / TEST_STEP)
                    .anyMatch(seen -> Math.abs(seen - slope) < MAX_TEST_ERROR * slope);
            return Optional.of(gradients).filter(all -> agrees);
        } catch (NotANumberException e) {
            return Optional.empty();
        }
    }
}
