package io.betapoint.coordinator.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.analysis.ExtrapolationWarning;
import io.betapoint.coordinator.analysis.MethodRunner;
import io.betapoint.coordinator.analysis.ModelExecution;
import io.betapoint.coordinator.analysis.Route;
import io.betapoint.coordinator.branch.BranchStrategy;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceKind;
import io.betapoint.probability.transform.Transformation;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds and runs the model of each design that a study visits, and adds up their calls. One model is open at a time,
 * since only one may hold the journal.
 */
public final class StudyRunner implements AutoCloseable {
    /** Replacing a service of one of these kinds can change the values of g. */
    private static final Set<String> KINDS_THAT_DEFINE_G = Set.of("distribution", "copula", "model", "language");

    private final Supplier<BoundServices> binder;
    private final Analysis analysis;
    private final Monitor monitor;
    private final Set<ServiceInfo> used = new LinkedHashSet<>();
    private BoundServices services;
    private CallBudget budget;
    private @Nullable OpenModel open;
    private long calls;
    private long reusedCalls;
    private long rounds;
    private long gradientCalls;

    public StudyRunner(Supplier<BoundServices> binder, Analysis analysis, Monitor monitor) {
        this.binder = binder;
        this.analysis = analysis;
        this.monitor = monitor;
        this.services = binder.get();
        this.budget = new CallBudget(0, monitor);
    }

    BoundServices services() {
        return services;
    }

    Route route() {
        return Route.choose(analysis, services);
    }

    /**
     * Builds g(u) of a problem, or returns the last one if the key is the same. It is valid until the next is built.
     */
    LimitState limitState(Object key, Supplier<Problem> source) {
        OpenModel last = open;
        if (last != null && last.key().equals(key)) {
            return last.g();
        }
        startBudget(Long.MAX_VALUE);
        Problem problem = source.get();
        // Turn off --on-error bound and fail: they make g infinite at a failed call, which an optimizer cannot use.
        Route route = Route.choose(analysis.withBoundedErrors(false), services);
        ModelExecution execution = new ModelExecution(problem, route, services, budget);
        PreparedProblem prepared = null;
        try {
            prepared = PreparedProblem.of(problem, services, execution::manage);
            LimitState g = execution.limitState(prepared);
            open = new OpenModel(key, execution, prepared, g);
            return g;
        } catch (RuntimeException | Error failure) {
            // The model may hold files and the execution the journal. A failure to close either is suppressed.
            PreparedProblem opened = prepared;
            try (execution;
                    opened) {
                throw failure;
            }
        }
    }

    Estimate estimate(Problem problem, Analysis changes, UnaryOperator<LimitState> view) {
        startBudget(changes.maxCalls());
        Route route = changes.setting("method").isEmpty()
                ? Route.choose(changes.over(analysis), services)
                : route().branch(changes, analysis.seed(), services).orElseGet(() -> Route.choose(changes, services));
        try (ModelExecution execution = new ModelExecution(problem, route, services, budget);
                PreparedProblem prepared = PreparedProblem.of(problem, services, execution::manage)) {
            Function<LimitState, Estimate> method =
                    g -> new MethodRunner(route, services, budget, execution).estimate(view.apply(g));
            // A study's own searches follow one design point from design to design. Only its verification takes all
            // modes.
            boolean verifies =
                    changes.setting("method").isPresent() && route.branchStrategy() == BranchStrategy.ALL_MODES;
            Estimate estimate =
                    verifies ? execution.estimateWithBranches(prepared, method) : execution.estimate(prepared, method);
            Estimate.Builder whole = estimate.toBuilder();
            prepared.variables().warnings().forEach(whole::warning);
            ExtrapolationWarning.warning(prepared.transformation(), estimate).ifPresent(whole::warning);
            return whole.build();
        }
    }

    /** The problem's map from standard space. Building it calls no model. */
    Transformation transformation(Problem problem) {
        try (PreparedProblem prepared = PreparedProblem.of(problem, services)) {
            return prepared.transformation();
        }
    }

    /** Looks the services up again, and returns whether the cached values of g are still valid. */
    boolean refresh() {
        closeModel();
        List<ServiceInfo> before = services.used();
        used.addAll(before);
        try (BoundServices previous = services) {
            services = binder.get();
            services.resources().takeOver(previous.resources());
        }
        return before.stream()
                .filter(service -> KINDS_THAT_DEFINE_G.contains(service.kind()))
                .allMatch(service -> {
                    ServiceKind kind = ServiceKind.valueOf(service.kind().toUpperCase(Locale.ROOT));
                    return services.named(kind, Spec.of(service.name()), Service.class)
                            .info()
                            .equals(service);
                });
    }

    List<ServiceInfo> used() {
        Map<List<String>, ServiceInfo> distinct = new LinkedHashMap<>();
        Stream.concat(used.stream(), services.used().stream())
                .forEach(each -> distinct.put(List.of(each.kind(), each.name(), each.bundle(), each.version()), each));
        return List.copyOf(distinct.values());
    }

    long calls() {
        return calls + budget.calls();
    }

    long reusedCalls() {
        return reusedCalls + budget.reusedCalls();
    }

    long rounds() {
        return rounds + budget.rounds();
    }

    long gradientCalls() {
        return gradientCalls + budget.gradientCalls();
    }

    private void startBudget(long maxCalls) {
        closeModel();
        calls = calls();
        reusedCalls = reusedCalls();
        rounds = rounds();
        gradientCalls = gradientCalls();
        budget = new CallBudget(Math.min(maxCalls, analysis.maxCalls() - calls), analysis.batch(), monitor);
    }

    private void closeModel() {
        OpenModel last = open;
        open = null;
        if (last != null) {
            try {
                last.prepared().close();
            } finally {
                last.execution().close();
            }
        }
    }

    @Override
    public void close() {
        try {
            closeModel();
        } finally {
            services.close();
        }
    }

    private record OpenModel(Object key, ModelExecution execution, PreparedProblem prepared, LimitState g) {}
}
