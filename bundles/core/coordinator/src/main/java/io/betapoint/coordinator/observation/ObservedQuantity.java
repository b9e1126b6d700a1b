package io.betapoint.coordinator.observation;

import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.instant.PointEvaluator;
import io.betapoint.coordinator.likelihood.LikelihoodFactor;
import java.util.OptionalInt;

/**
 * A quantity that was observed, as a function of u at the time of the observation.
 *
 * @param output its index among the outputs of the problem's model, if it needs a model call
 */
record ObservedQuantity(LikelihoodFactor factor, LimitState function, PointEvaluator evaluator, OptionalInt output) {
    boolean needsModel() {
        return output.isPresent();
    }
}
