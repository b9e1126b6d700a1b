package io.betapoint.coordinator.analysis;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Problem;
import io.betapoint.api.method.Estimate;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.model.SplitModel;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.sensitivity.Sensitivities;
import java.util.List;
import java.util.Optional;

/**
 * Finds the derivatives of an estimate by the problem's constants, each from a model with that constant changed.
 *
 * @param cutSets those of the split formula on which the estimate was made, if it was
 */
record ConstantSensitivities(
        Problem problem,
        PreparedProblem original,
        Estimate estimate,
        Optional<List<List<Integer>>> cutSets,
        VariableRules variableRules) {
    void addTo(Sensitivities sensitivities, Route route, BoundServices services, CallBudget budget) {
        original.constants().forEach((name, value) -> {
            if (!problem.constants().containsKey(name)) {
                // The entries of a list are a table or data, and each would cost model calls.
                return;
            }
            double step = sensitivities.step(value);
            Problem changed = problem.define(name, value + step);
            try (ModelExecution execution = new ModelExecution(changed, route, services, budget);
                    PreparedProblem prepared = PreparedProblem.of(changed, services, execution::manage)) {
                Optional<SplitModel> split = AnalysisPipeline.splitAlike(prepared, cutSets);
                if (split.isPresent() == cutSets.isPresent() && !VariableRules.movesSteps(name, problem, original)) {
                    AnalysisPipeline.withLimitState(
                            execution, prepared, split, estimate, g -> sensitivities.ofConstant(name, step, g));
                    sensitivities.addToConstant(name, variableRules.changeOfProbabilities(original, prepared) / step);
                } else {
                    sensitivities.addUndefined(name);
                }
            } catch (BadInputException | ModelFailedException e) {
                sensitivities.addUndefined(name);
            }
        });
    }
}
