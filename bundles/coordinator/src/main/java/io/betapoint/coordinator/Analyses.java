package io.betapoint.coordinator;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.Meter;
import io.betapoint.coordinator.registry.Binding;
import java.util.function.UnaryOperator;

/** Takes one analysis from its problem to its result. */
final class Analyses {
    private Analyses() {}

    /** Lets the caller put a view of its own, such as one with more abilities, in front of g(u). */
    static Result analyze(
            Problem problem, Analysis analysis, Monitor monitor, Binding services, UnaryOperator<LimitState> view) {
        Route route = Route.choose(analysis.over(problem.defaults()), services);
        Meter meter = new Meter(route.analysis().maxCalls(), monitor);
        try (Execution execution = new Execution(problem, route, services, meter);
                Prepared prepared = Prepared.of(problem, services, execution::manage)) {
            Estimate estimate = execution.estimate(
                    prepared, g -> new Run(route, services, meter, execution).estimate(view.apply(g)));
            return new AnalysisResult(route, prepared, estimate, meter, services.used());
        }
    }
}
