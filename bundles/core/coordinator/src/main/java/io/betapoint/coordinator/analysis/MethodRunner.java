package io.betapoint.coordinator.analysis;

import io.betapoint.algorithms.designpoint.CachingLimitState;
import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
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
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.coordinator.discrete.FixedState;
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
import java.util.stream.IntStream;

/** Runs a route's reduction and method on g(u), checks their answers, and gives each service its {@link Context}. */
public final class MethodRunner {
    private final Route route;
    private final CallBudget budget;
    private final BoundServices services;
    private final ModelExecution execution;
    private final Optional<Trace> trace;
    private Optional<ConvergenceHistory> convergence = Optional.empty();
    private long seedsUsed;

    public MethodRunner(Route route, BoundServices services, CallBudget budget, ModelExecution execution) {
        this(route, services, budget, execution, Optional.empty());
    }

    MethodRunner(
            Route route, BoundServices services, CallBudget budget, ModelExecution execution, Optional<Trace> trace) {
        this.trace = trace;
        this.services = services;
        this.execution = execution;
        this.route = route;
        this.budget = budget;
    }

    public Estimate estimate(LimitState g) {
        FixedState state = g.ability(FixedState.class).orElse(null);
        if (state != null) {
            return state.estimate(
                    g, new MethodRunner(route.with(state.analysis()), services, budget, execution, trace)::estimate);
        }
        Estimate estimate = VerificationRule.apply(runReduction(g));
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

    private Estimate runReduction(LimitState g) {
        ServiceHandle<Reduction> reduction = route.reduction();
        try {
            return reduction == null
                    ? runMethod(g)
                    : reduction.call(service ->
                            PlausibilityCheck.of(service.estimate(g, this::runMethod, context(reduction)), g));
        } catch (StoppedException stop) {
            return Estimate.inconclusive(stop.warning());
        } catch (NotANumberException e) {
            if (!route.analysis().errorsAreFailures()) {
                throw e;
            }
            return Estimate.inconclusive(FailedPoints.cannotGoOn(e));
        }
    }

    private Estimate runMethod(LimitState g) {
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
            // Check only the points that this solver finds. Those already in the cache may come from a reduction, whose
            // error is not the solver's.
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
                    .map(branch -> new MethodRunner(branch, services, budget, execution, trace).estimate(g));
        }

        @Override
        public boolean isInstalled(String method) {
            return services.has(ServiceKind.METHOD, method);
        }

        @Override
        public List<SamplerDeclaration> samplers() {
            return services.samplers();
        }

        @Override
        public long remainingCalls() {
            return budget.remaining();
        }

        @Override
        public <T> void sample(LimitState g, long count, Sampler<T> sampler) {
            long allowed = Math.min(count, budget.remaining());
            execution.sample(CachingLimitState.unwrap(g), sampler, allowed, nextSeed());
            budget.require(count - allowed);
        }

        @Override
        public void count(LimitState g, long count, FailureCounter counter) {
            long allowed = Math.min(count, budget.remaining());
            execution.count(CachingLimitState.unwrap(g), counter, allowed, nextSeed());
            budget.require(count - allowed);
        }

        @Override
        public <S> List<S> inParallel(long count, Supplier<S> newState, ObjLongConsumer<S> task) {
            return ParallelTasks.run(analysis().threads(), count, newState, (state, number) -> {
                budget.checkCancelled();
                task.accept(state, number);
            });
        }

        @Override
        public void prefetch(List<Runnable> requests) {
            execution.rounds().prefetch(requests);
        }

        @Override
        public <T> List<T> inLockstep(List<Supplier<T>> tasks) {
            if (analysis().batch() == 1) {
                return tasks.stream().map(Supplier::get).toList();
            }
            // Each task has a range of seeds of its own, so that it draws the same ones every time that it begins.
            long first = seedsUsed;
            try {
                return execution
                        .rounds()
                        .inLockstep(IntStream.range(0, tasks.size())
                                .<Supplier<T>>mapToObj(k -> () -> {
                                    seedsUsed = Seeds.derive(first, k);
                                    return tasks.get(k).get();
                                })
                                .toList());
            } finally {
                seedsUsed = first + 1;
            }
        }

        @Override
        public <T> T toleratingFailedCalls(Supplier<T> work) {
            return execution.failedCalls().tolerating(work);
        }

        @Override
        public long nextSeed() {
            return Seeds.derive(analysis().seed(), seedsUsed++);
        }

        @Override
        public void progress(String stage, long done, long total) {
            budget.progress(stage, done, total);
            budget.checkCancelled();
        }

        @Override
        public void interim(String units, long count, Supplier<Estimate> soFar) {
            if (convergence.isPresent()) {
                convergence.get().offer(units, count, soFar);
            }
        }
    }
}
