package io.betapoint.coordinator.analysis;

import io.betapoint.algorithms.designpoint.CachingLimitState;
import io.betapoint.api.Analysis;
import io.betapoint.api.Option;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.FailureCounter;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Reduction;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.ParallelTasks;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.PlausibilityCheck;
import io.betapoint.coordinator.registry.ServiceHandle;
import io.betapoint.coordinator.registry.ServiceKind;
import io.betapoint.coordinator.trace.ConvergenceHistory;
import io.betapoint.coordinator.trace.Trace;
import io.betapoint.numerics.Seeds;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;

/** One analysis under way: calls the chosen services, and gives each its context. */
public final class MethodRunner {
    private final Route route;
    private final CallBudget meter;
    private final BoundServices services;
    private final ModelExecution execution;
    private final Optional<Trace> trace;
    private Optional<ConvergenceHistory> convergence = Optional.empty();
    private long seedsUsed;

    public MethodRunner(Route route, BoundServices services, CallBudget meter, ModelExecution execution) {
        this(route, services, meter, execution, Optional.empty());
    }

    MethodRunner(
            Route route, BoundServices services, CallBudget meter, ModelExecution execution, Optional<Trace> trace) {
        this.trace = trace;
        this.services = services;
        this.execution = execution;
        this.route = route;
        this.meter = meter;
    }

    public Estimate estimate(LimitState g) {
        Estimate estimate = byRoute(g);
        boolean local = estimate.status() == Status.APPROXIMATE
                && !estimate.designPoints().isEmpty();
        if (local && estimate.modes().isEmpty() && g.ability(Modes.class).isPresent()) {
            String reason = "this route takes a system as one limit state, and may miss modes; use form or auto";
            return estimate.toBuilder()
                    .warning(new Warning("modes-ignored", reason))
                    .build();
        }
        return estimate;
    }

    private Estimate byRoute(LimitState g) {
        ServiceHandle<Reduction> reduction = route.reduction();
        try {
            return reduction == null
                    ? byMethod(g)
                    : reduction.call(service ->
                            PlausibilityCheck.of(service.estimate(g, this::byMethod, context(reduction)), g));
        } catch (StoppedException stop) {
            return Estimate.inconclusive(stop.warning());
        }
    }

    private Estimate byMethod(LimitState g) {
        convergence = trace.map(Trace::begin);
        Estimate estimate = route.method()
                .call(method ->
                        PlausibilityCheck.of(method.estimate(CachingLimitState.of(g), context(route.method())), g));
        convergence.ifPresent(run -> run.end(estimate));
        return estimate;
    }

    private Context context(ServiceHandle<?> service) {
        return new ServiceContext(service.info());
    }

    private final class ServiceContext implements Context {
        private final ServiceInfo service;

        ServiceContext(ServiceInfo service) {
            this.service = service;
        }

        @Override
        public Analysis analysis() {
            return route.analysis();
        }

        @Override
        public Optional<Spec> option(Option option) {
            return route.option(service, option);
        }

        @Override
        public Search search(LimitState g) {
            ServiceHandle<Solver> solver = route.solver();
            if (solver == null) {
                throw new IllegalStateException("it asked for a solver, but the method's usesSolver() is false");
            }
            return search(g, solver);
        }

        @Override
        public Optional<Search> search(LimitState g, String solver) {
            return services.has(ServiceKind.SOLVER, solver)
                    ? Optional.of(search(g, services.named(ServiceKind.SOLVER, Spec.of(solver), Solver.class)))
                    : Optional.empty();
        }

        private Search search(LimitState g, ServiceHandle<Solver> solver) {
            // A solver that goes on from points found under a reduction is not to blame for their error.
            CachingLimitState cached = CachingLimitState.of(g);
            List<Tangent> given = cached.search().map(Search::designPoints).orElse(List.of());
            return solver.call(chosen -> {
                Search search = chosen.search(cached, context(solver));
                search.designPoints().stream()
                        .filter(point -> !given.contains(point))
                        .forEach(point -> PlausibilityCheck.of(Search.found(List.of(point)), g));
                return search;
            });
        }

        @Override
        public Optional<Estimate> estimate(LimitState g, Analysis changes) {
            return route.branch(changes, nextSeed(), services)
                    .map(branch -> new MethodRunner(branch, services, meter, execution, trace).estimate(g));
        }

        @Override
        public boolean isInstalled(String method) {
            return services.has(ServiceKind.METHOD, method);
        }

        @Override
        public long remainingCalls() {
            return meter.remaining();
        }

        @Override
        public <T> void sample(LimitState g, long count, Sampler<T> sampler) {
            long allowed = Math.min(count, meter.remaining());
            execution.sample(CachingLimitState.unwrap(g), sampler, allowed, nextSeed());
            meter.require(count - allowed);
        }

        @Override
        public void count(LimitState g, long count, FailureCounter counter) {
            long allowed = Math.min(count, meter.remaining());
            execution.count(CachingLimitState.unwrap(g), counter, allowed, nextSeed());
            meter.require(count - allowed);
        }

        @Override
        public <S> List<S> inParallel(long count, Supplier<S> newState, ObjLongConsumer<S> task) {
            return ParallelTasks.run(analysis().threads(), count, newState, (state, number) -> {
                meter.checkCancelled();
                task.accept(state, number);
            });
        }

        @Override
        public long nextSeed() {
            return Seeds.derive(analysis().seed(), seedsUsed++);
        }

        @Override
        public void progress(String stage, long done, long total) {
            meter.progress(stage, done, total);
            meter.checkCancelled();
        }

        @Override
        public void interim(String units, long count, Supplier<Estimate> soFar) {
            if (convergence.isPresent()) {
                convergence.get().offer(units, count, soFar);
            }
        }
    }
}
