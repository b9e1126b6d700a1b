package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.coordinator.model.ModelFactory;
import io.betapoint.coordinator.model.PfFormulas;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** All of a study that depends on the services that define g. It is made anew when one of those is replaced. */
final class StudyModel implements AutoCloseable {
    final StudyRunner runner;
    final DesignModels models;
    final ModelCalls calls;
    final Quantities quantities;
    final DesignGradients gradients;
    final StudyEstimates estimates;
    final boolean objectiveUsesPf;

    /** The objective and the constraints that need no model call. Any other is among the quantities. */
    private final Map<String, DesignFormula> formulas = new HashMap<>();

    /** Checks the problem at its start, without a call. */
    StudyModel(Problem problem, DesignSpace space, StudyRunner runner) {
        this.runner = runner;
        models = new DesignModels(problem, space, runner);
        try {
            if (problem.model().isPresent()) {
                CountedModel first = models.first();
                ModelFactory.over(first::model, models.outputs(), problem, first.variables(), runner.services());
            }
            calls = new ModelCalls(models, runner);
            quantities = new Quantities(models, calls, runner);
            Optional<Spec> objective = problem.goal().objective();
            objectiveUsesPf = objective
                            .filter(formula -> PfFormulas.isUsedBy(formula, problem))
                            .isPresent()
                    && PfFormulas.isFree(problem, models.variables())
                    && PfFormulas.isFree(problem, models.outputs());
            objective.ifPresent(formula -> add(Quantity.OBJECTIVE, formula, objectiveUsesPf, space));
            problem.goal().constraints().forEach((name, formula) -> add(name, formula, false, space));
            gradients = new DesignGradients(space, models, quantities);
            estimates = new StudyEstimates(this);
        } catch (RuntimeException | Error e) {
            DesignModels opened = models;
            try (opened) {
                throw e;
            }
        }
    }

    private void add(String name, Spec formula, boolean usesPf, DesignSpace space) {
        try {
            DesignFormula free = new DesignFormula(models.problem(), formula, usesPf, space, models.inputs());
            free.check();
            formulas.put(name, free);
        } catch (BadInputException notOfConstants) {
            if (models.problem().limitStateFunction().isPresent()) {
                throw notOfConstants;
            }
            quantities.add(name, formula, usesPf, models.at(space.start()));
        }
    }

    /** Empty for an objective or a constraint whose values come from model calls. */
    Optional<DesignFormula> formula(String name) {
        return Optional.ofNullable(formulas.get(name));
    }

    /** Closes the models and the executor's session. What has been computed is kept, and they open again if needed. */
    @Override
    public void close() {
        try (models;
                calls) {
            quantities.close();
        }
    }
}
