package io.betapoint.coordinator.model;

import io.betapoint.api.BadInputException;
import io.betapoint.api.FailureSystem;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.input.ErrorCauses;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.space.RandomVector;
import io.betapoint.probability.transform.Transformation;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A problem resolved against the bound services: its random variables and its model. Closing it closes the model. */
public record PreparedProblem(RandomVector variables, Model model, Optional<FailureSystem> system, List<String> notes)
        implements AutoCloseable {
    public static PreparedProblem of(Problem problem, BoundServices services) {
        return of(problem, services, UnaryOperator.identity());
    }

    /**
     * Resolves the problem.
     *
     * @param manager wraps the model whose calls are counted, for example in a journal
     */
    public static PreparedProblem of(Problem problem, BoundServices services, UnaryOperator<Model> manager) {
        try {
            return resolve(problem, services, manager);
        } catch (BadInputException e) {
            throw ErrorCauses.explain(e, problem);
        }
    }

    private static PreparedProblem resolve(Problem problem, BoundServices services, UnaryOperator<Model> manager) {
        RandomVector variables = new RandomVector(problem, new Constants(problem.constants(), services), services);
        // A model may add notes for as long as it runs.
        List<String> notes = new CopyOnWriteArrayList<>();
        Model model = ModelFactory.create(problem, variables, services, manager, notes::add);
        return new PreparedProblem(variables, model, problem.system(), Collections.unmodifiableList(notes));
    }

    /** The notes on the variables, followed by the model's. */
    @Override
    public List<String> notes() {
        return Stream.concat(variables.notes().stream(), notes.stream()).toList();
    }

    public Map<String, Double> constants() {
        return variables.constants();
    }

    public Transformation transformation() {
        return variables.transformation();
    }

    @Override
    public void close() {
        model.close();
    }
}
