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
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the models of a study, and adds up their calls. It holds one at a time, since each may hold the journal. */
public final class StudyRunner implements AutoCloseable {
    private static final Set<String> DEFINE_VALUES = Set.of("distribution", "model", "language");

    private final Supplier<BoundServices> binder;
    private final Analysis analysis;
    private final Monitor monitor;
    private final Set<ServiceInfo> used = new LinkedHashSet<>();
    private BoundServices services;
    private CallBudget meter;
    private @Nullable Mounted mounted;
    private long calls;
    private long reusedCalls;
    private long gradientCalls;

    public StudyRunner(Supplier<BoundServices> binder, Analysis analysis, Monitor monitor) {
        this.binder = binder;
        this.analysis = analysis;
        this.monitor = monitor;
        this.services = binder.get();
        this.meter = new CallBudget(0, monitor);
    }

    BoundServices services() {
        return services;
    }

    Route route() {
        return Route.choose(analysis, services);
    }

    /** g(u) of a problem, which is valid until another key is asked for. */
    LimitState mount(Object key, Supplier<Problem> source) {
        Mounted last = mounted;
        if (last != null && last.key().equals(key)) {
            return last.g();
        }
        begin(Long.MAX_VALUE);
        Problem problem = source.get();
        // A search can do nothing with a bound.
        Route route = Route.choose(analysis.withBoundedErrors(false), services);
        ModelExecution execution = new ModelExecution(problem, route, services, meter);
        PreparedProblem prepared = null;
        try {
            prepared = PreparedProblem.of(problem, services, execution::manage);
            LimitState g = execution.limitState(prepared);
            mounted = new Mounted(key, execution, prepared, g);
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
        begin(changes.maxCalls());
        Route route = changes.setting("method").isEmpty()
                ? Route.choose(changes.over(analysis), services)
                : route().branch(changes, analysis.seed(), services).orElseGet(() -> Route.choose(changes, services));
        try (ModelExecution execution = new ModelExecution(problem, route, services, meter);
                PreparedProblem prepared = PreparedProblem.of(problem, services, execution::manage)) {
            Estimate estimate = execution.estimate(
                    prepared, g -> new MethodRunner(route, services, meter, execution).estimate(view.apply(g)));
            Estimate.Builder whole = estimate.toBuilder();
            prepared.variables().warnings().forEach(whole::warning);
            ExtrapolationWarning.warning(prepared.transformation(), estimate).ifPresent(whole::warning);
            return whole.build();
        }
    }

    /** Costs no call. */
    Transformation transformation(Problem problem) {
        try (PreparedProblem prepared = PreparedProblem.of(problem, services)) {
            return prepared.transformation();
        }
    }

    /** Binds anew, and tells whether the values found so far still stand. */
    boolean refresh() {
        unmount();
        List<ServiceInfo> before = services.used();
        used.addAll(before);
        services.close();
        services = binder.get();
        return before.stream()
                .filter(service -> DEFINE_VALUES.contains(service.kind()))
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
        return calls + meter.calls();
    }

    long reusedCalls() {
        return reusedCalls + meter.reusedCalls();
    }

    long gradientCalls() {
        return gradientCalls + meter.gradientCalls();
    }

    private void begin(long most) {
        unmount();
        calls = calls();
        reusedCalls = reusedCalls();
        gradientCalls = gradientCalls();
        meter = new CallBudget(Math.min(most, analysis.maxCalls() - calls), monitor);
    }

    private void unmount() {
        Mounted last = mounted;
        mounted = null;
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
            unmount();
        } finally {
            services.close();
        }
    }

    private record Mounted(Object key, ModelExecution execution, PreparedProblem prepared, LimitState g) {}
}
