package io.betapoint.coordinator;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.Meter;
import io.betapoint.coordinator.registry.Binding;
import io.betapoint.coordinator.sensitivity.Sensitivities;
import io.betapoint.coordinator.trace.Trace;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Takes one analysis from its problem to its result. */
final class Analyses {
    private Analyses() {}

    /** Lets the caller put a view of its own, such as one with more abilities, in front of g(u). */
    static Result analyze(
            Problem problem, Analysis analysis, Monitor monitor, Binding services, UnaryOperator<LimitState> view) {
        Route route = Route.choose(analysis.over(problem.defaults()), services);
        Meter meter = new Meter(route.analysis().maxCalls(), monitor);
        Optional<Trace> trace = route.analysis().trace() ? Optional.of(new Trace()) : Optional.empty();
        Prepared solved;
        Estimate estimate;
        Sensitivities sensitivities;
        try (Execution execution = new Execution(problem, route, services, meter);
                Prepared prepared = Prepared.of(problem, services, execution::manage)) {
            solved = prepared;
            estimate = execution.estimate(
                    prepared,
                    g -> new Run(route, services, meter, execution, trace)
                            .estimate(
                                    view.apply(trace.map(kept -> kept.watch(g)).orElse(g))));
            sensitivities = new Sensitivities(
                    estimate, route.analysis(), prepared.transform().dimension());
            if (sensitivities.isPossible()) {
                inspect(execution, prepared, estimate, g -> {
                    sensitivities.ofVariables(g, prepared.transform(), services);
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
                try (Execution execution = new Execution(changed, route, services, meter);
                        Prepared prepared = Prepared.of(changed, services, execution::manage)) {
                    inspect(execution, prepared, estimate, g -> sensitivities.ofConstant(name, step, g));
                } catch (BadInputException | NotANumberException e) {
                    sensitivities.ofCount(name);
                }
            });
        }
        return new AnalysisResult(route, solved, estimate, sensitivities, meter, services.used(), trace);
    }

    private static void inspect(
            Execution execution, Prepared prepared, Estimate estimate, Consumer<LimitState> action) {
        execution.estimate(prepared, g -> {
            action.accept(g);
            return estimate;
        });
    }
}
