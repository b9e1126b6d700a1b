package io.betapoint.coordinator;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.Meter;
import io.betapoint.coordinator.registry.Binding;
import io.betapoint.coordinator.registry.Kind;
import io.betapoint.coordinator.space.Transform;
import java.util.ArrayList;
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
final class Bench implements AutoCloseable {
    private static final Estimate NOTHING = Estimate.inconclusive(new Warning("none", "no method was run"));
    private static final Set<String> DEFINE_VALUES = Set.of("distribution", "model", "language");

    private final Supplier<Binding> binder;
    private final Analysis analysis;
    private final Monitor monitor;
    private final Set<ServiceInfo> used = new LinkedHashSet<>();
    private Binding services;
    private Meter meter;
    private @Nullable Mounted mounted;
    private long calls;
    private long reusedCalls;
    private long gradientCalls;

    Bench(Supplier<Binding> binder, Analysis analysis, Monitor monitor) {
        this.binder = binder;
        this.analysis = analysis;
        this.monitor = monitor;
        this.services = binder.get();
        this.meter = new Meter(0, monitor);
    }

    Binding services() {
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
        Execution execution = new Execution(problem, route, services, meter);
        try {
            Prepared prepared = Prepared.of(problem, services, execution::manage);
            List<LimitState> made = new ArrayList<>();
            execution.estimate(prepared, g -> {
                made.add(g);
                return NOTHING;
            });
            mounted = new Mounted(key, execution, prepared, made.get(0));
            return made.get(0);
        } catch (RuntimeException e) {
            execution.close();
            throw e;
        }
    }

    Estimate estimate(Problem problem, Analysis changes, UnaryOperator<LimitState> view) {
        begin(changes.maxCalls());
        Route route = changes.setting("method").isEmpty()
                ? Route.choose(changes.over(analysis), services)
                : route().branch(changes, analysis.seed(), services).orElseGet(() -> Route.choose(changes, services));
        try (Execution execution = new Execution(problem, route, services, meter);
                Prepared prepared = Prepared.of(problem, services, execution::manage)) {
            Estimate estimate = execution.estimate(
                    prepared, g -> new Run(route, services, meter, execution).estimate(view.apply(g)));
            Estimate.Builder whole = estimate.toBuilder();
            prepared.transform().marginals().warnings().forEach(whole::warning);
            Extrapolation.warning(prepared.transform(), estimate).ifPresent(whole::warning);
            return whole.build();
        }
    }

    /** Costs no call. */
    Transform transform(Problem problem) {
        try (Prepared prepared = Prepared.of(problem, services)) {
            return prepared.transform();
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
                    Kind kind = Kind.valueOf(service.kind().toUpperCase(Locale.ROOT));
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
        meter = new Meter(Math.min(most, analysis.maxCalls() - calls), monitor);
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

    private record Mounted(Object key, Execution execution, Prepared prepared, LimitState g) {}
}
