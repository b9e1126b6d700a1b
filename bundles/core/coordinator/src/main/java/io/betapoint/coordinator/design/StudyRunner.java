package io.betapoint.coordinator.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.coordinator.analysis.Route;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceKind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The services and the budget of a design study, which outlast the models that it builds. */
public final class StudyRunner implements AutoCloseable {
    /** Replacing a service of one of these kinds can change the values of g. */
    private static final Set<String> KINDS_THAT_DEFINE_G = Set.of("distribution", "copula", "model", "language");

    private final Supplier<BoundServices> binder;
    private final Analysis analysis;
    private final Monitor monitor;
    private final Set<ServiceInfo> used = new LinkedHashSet<>();
    private final CallBudget budget;
    private volatile BoundServices services;

    public StudyRunner(Supplier<BoundServices> binder, Analysis analysis, Monitor monitor) {
        this.binder = binder;
        this.analysis = analysis;
        this.monitor = monitor;
        this.budget = new CallBudget(analysis.maxCalls(), analysis.batch(), monitor);
        this.services = binder.get();
    }

    Analysis analysis() {
        return analysis;
    }

    /** It counts each call once, however many limit states and estimates use it. */
    CallBudget budget() {
        return budget;
    }

    /** A budget for one part of the study, whose calls do not count toward the study's by themselves. */
    CallBudget partBudget(long maxCalls, int batch) {
        return new CallBudget(maxCalls, batch, monitor);
    }

    BoundServices services() {
        return services;
    }

    Route route() {
        return Route.choose(analysis, services);
    }

    /** The route of an estimate, for which these settings differ from the study's. */
    Route route(Analysis changes) {
        return changes.setting("method").isEmpty()
                ? Route.choose(changes.over(analysis), services)
                : route().branch(changes, analysis.seed(), services).orElseGet(() -> Route.choose(changes, services));
    }

    /** Runs work that looks services up on several threads, and lists those by name so that timing does not show. */
    <T> T onSeveralThreads(Supplier<T> work) {
        used.addAll(services.used());
        try {
            return work.get();
        } finally {
            services.used().stream()
                    .sorted(Comparator.comparing(ServiceInfo::kind).thenComparing(ServiceInfo::name))
                    .forEach(used::add);
        }
    }

    /** Looks the services up again, and returns whether the cached values of g are still valid. */
    boolean refresh() {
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

    @Override
    public void close() {
        services.close();
    }
}
