package io.betapoint.coordinator;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.model.Models;
import io.betapoint.coordinator.registry.Binding;
import io.betapoint.coordinator.space.Constants;
import io.betapoint.coordinator.space.Copula;
import io.betapoint.coordinator.space.Marginals;
import io.betapoint.coordinator.space.Transform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A problem with its names resolved against the bound services: a map from standard space, and a model. */
record Prepared(
        Map<String, Double> constants,
        Transform transform,
        Model model,
        Optional<FailureSystem> system,
        List<String> notes)
        implements AutoCloseable {
    static Prepared of(Problem problem, Binding services) {
        return of(problem, services, UnaryOperator.identity());
    }

    /** Hands the model whose calls are paid for to a manager, and calls what that returns. */
    static Prepared of(Problem problem, Binding services, UnaryOperator<Model> manager) {
        Constants constants = new Constants(problem.constants(), services);
        Marginals marginals = Marginals.of(problem.variables(), constants, services);
        Copula copula = Copula.of(problem.correlations(), marginals, constants);
        Model model = Models.create(problem, marginals.names(), constants.values(), services, manager);
        return new Prepared(constants.values(), new Transform(marginals, copula), model, problem.system(), List.of());
    }

    @Override
    public void close() {
        model.close();
    }
}
