package io.betapoint.coordinator.evaluation;

import io.betapoint.api.model.Model;
import io.betapoint.probability.transform.Transformation;
import java.util.Optional;

/**
 * The model of one analysis, with the rules that every call to it is subject to.
 *
 * @param rounds gathers the calls that are to go to the model together
 * @param sparsity what a design study knows of the slopes of g, and learns from its differences
 */
public record ModelAccess(
        Transformation transformation,
        Model model,
        CallBudget budget,
        FailedCalls failedCalls,
        SharedRounds rounds,
        Optional<Sparsity> sparsity,
        ModelNoise noise) {
    public ModelAccess(
            Transformation transformation,
            Model model,
            CallBudget budget,
            FailedCalls failedCalls,
            SharedRounds rounds) {
        this(transformation, model, budget, failedCalls, rounds, Optional.empty(), ModelNoise.none());
    }

    /** The same rules for another view of the model, such as its formula split at the branches. */
    ModelAccess with(Model other) {
        return new ModelAccess(transformation, other, budget, failedCalls, rounds, sparsity, noise);
    }
}
