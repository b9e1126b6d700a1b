package io.betapoint.coordinator.analysis;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.sensitivity.Sensitivities;
import io.betapoint.coordinator.trace.Trace;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Takes one analysis from its problem to its result. */
public final class AnalysisPipeline {
    private AnalysisPipeline() {}

    /** Lets the caller put a view of its own, such as one with more abilities, in front of g(u). */
    public static Result analyze(
            Problem problem,
            Analysis analysis,
            Monitor monitor,
            BoundServices services,
            UnaryOperator<LimitState> view) {
        Route route = Route.choose(analysis.over(problem.defaults()), services);
        CallBudget meter = new CallBudget(route.analysis().maxCalls(), monitor);
        Optional<Trace> trace = route.analysis().trace() ? Optional.of(new Trace()) : Optional.empty();
        PreparedProblem solved;
        Estimate estimate;
        Sensitivities sensitivities;
        try (ModelExecution execution = new ModelExecution(problem, route, services, meter);
                PreparedProblem prepared = PreparedProblem.of(problem, services, execution::manage)) {
            solved = prepared;
            estimate = execution.estimate(
                    prepared,
                    g -> new MethodRunner(route, services, meter, execution, trace)
                            .estimate(
                                    view.apply(trace.map(kept -> kept.watch(g)).orElse(g))));
            sensitivities = new Sensitivities(
                    estimate, route.analysis(), prepared.transformation().dimension());
            if (sensitivities.isPossible()) {
                inspect(execution, prepared, estimate, g -> {
                    sensitivities.ofVariables(g, prepared.transformation());
                    if (!prepared.constants().isEmpty()) {
                        sensitivities.remember(g);
                    }
                });
            }
        }
        // One model at a time, since each may hold the journal.
        if (sensitivities.canCompare()) {
            solved.constants().forEach((name, value) -> {
                double step = sensitivities.step(value);
                Problem changed = problem.define(name, value + step);
                try (ModelExecution execution = new ModelExecution(changed, route, services, meter);
                        PreparedProblem prepared = PreparedProblem.of(changed, services, execution::manage)) {
                    inspect(execution, prepared, estimate, g -> sensitivities.ofConstant(name, step, g));
                } catch (BadInputException | NotANumberException e) {
                    sensitivities.ofCount(name);
                }
            });
        }
        return new AnalysisResult(route, solved, estimate, sensitivities, meter, services.used(), trace);
    }

    private static void inspect(
            ModelExecution execution, PreparedProblem prepared, Estimate estimate, Consumer<LimitState> action) {
        execution.estimate(prepared, g -> {
            action.accept(g);
            return estimate;
        });
    }
}
