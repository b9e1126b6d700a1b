package io.betapoint.coordinator;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.model.Models;
import io.betapoint.coordinator.registry.Binding;
import io.betapoint.coordinator.space.Constants;
import io.betapoint.coordinator.space.Space;
import io.betapoint.coordinator.space.Transform;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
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
        Space space = new Space(problem, new Constants(problem.constants(), services), services);
        // A model may add notes for as long as it runs.
        List<String> notes = new CopyOnWriteArrayList<>();
        Model model = Models.create(problem, space, services, manager, notes::add);
        return new Prepared(
                space.constants(), space.transform(), model, problem.system(), Collections.unmodifiableList(notes));
    }

    @Override
    public void close() {
        model.close();
    }
}
