package io.betapoint.coordinator;

import io.betapoint.api.Problem;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.evaluation.Meter;
import io.betapoint.coordinator.evaluation.Sampling;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.registry.Binding;
import java.util.function.Function;

/** Where and how the model calls of one analysis run. */
final class Execution implements AutoCloseable {
    private final Route route;
    private final Meter meter;

    Execution(Problem problem, Route route, Binding services, Meter meter) {
        this.route = route;
        this.meter = meter;
    }

    /** Takes charge of the model whose calls are paid for: the provider's, or else the limit state itself. */
    Model manage(Model model) {
        return model;
    }

    /** Makes g(u), and has a method estimate its probability of failure. */
    Estimate estimate(Prepared problem, Function<LimitState, Estimate> method) {
        return method.apply(new StandardLimitState(
                problem.transform(),
                problem.model(),
                problem.system(),
                meter,
                route.analysis().blackBox()));
    }

    <T> void sample(LimitState g, Sampler<T> sampler, long count, long seed) {
        new Sampling<>(g, sampler, count, seed).run(route.analysis().threads());
    }

    @Override
    public void close() {}
}
