package io.betapoint.coordinator.analysis;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.coordinator.TestServices;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceKind;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Runs a test's own code as the method of an analysis. */
final class ScriptedMethod {
    private ScriptedMethod() {}

    static Result analyze(
            Problem.Builder problem,
            Analysis analysis,
            Monitor monitor,
            BiFunction<LimitState, Context, Estimate> method) {
        Method service = TestServices.stub(
                Method.class, Map.of("estimate", given -> method.apply((LimitState) given[0], (Context) given[1])));
        try (BoundServices services =
                new TestServices().add(ServiceKind.METHOD, "given", service).bind()) {
            return AnalysisPipeline.analyze(
                    problem.build(), analysis.with("method", "given"), monitor, services, UnaryOperator.identity());
        }
    }

    /** The same for code that gives no figure, on a function of standard normal variables. */
    static Result run(
            int dimension,
            ToDoubleFunction<double[]> function,
            Analysis analysis,
            BiConsumer<LimitState, Context> code) {
        Problem.Builder problem = TestServices.problem(dimension).limitState(x -> function.applyAsDouble(x.values()));
        return analyze(problem, analysis.withThreads(1), Monitor.NONE, (g, context) -> {
            code.accept(g, context);
            return Estimate.builder(Status.APPROXIMATE).probability(0.5, 0).build();
        });
    }
}
