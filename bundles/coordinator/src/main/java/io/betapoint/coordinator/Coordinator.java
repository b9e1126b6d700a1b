package io.betapoint.coordinator;

import io.betapoint.api.Analysis;
import io.betapoint.api.Inspection;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.method.Alias;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Reduction;
import io.betapoint.api.method.Solver;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.coordinator.registry.Binding;
import io.betapoint.coordinator.registry.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** A whiteboard of services. It knows them by kind, name and ranking alone. */
@Component
public final class Coordinator implements Reliability {
    private final BundleContext bundle;

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Method>> methods = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Alias>> aliases = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Reduction>> reductions = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Solver>> solvers = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<DistributionFamily>> families = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<ModelProvider>> providers = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<FormulaLanguage>> languages = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Executor>> executors = List.of();

    @Activate
    public Coordinator(BundleContext bundle) {
        this.bundle = bundle;
    }

    @Override
    public Result analyze(Problem problem, Analysis analysis, Monitor monitor) {
        try (Binding services = bind()) {
            return Analyses.analyze(problem, analysis, monitor, services, UnaryOperator.identity());
        }
    }

    @Override
    public List<Result> sweep(
            Problem problem, Analysis analysis, String constant, List<Double> values, Monitor monitor) {
        try (Binding services = bind()) {
            return Sweep.run(problem, analysis, constant, values, monitor, services);
        }
    }

    @Override
    public Inspection check(Problem problem) {
        try (Binding services = bind();
                Prepared prepared = Prepared.of(problem, services)) {
            if (!problem.defaults().options().isEmpty()
                    || Analysis.KEYS.stream()
                            .anyMatch(key -> problem.defaults().setting(key).isPresent())) {
                Route.choose(problem.defaults(), services);
            }
            return ProblemInspection.of(prepared);
        }
    }

    @Override
    public List<ServiceInfo> route(Analysis analysis) {
        try (Binding services = bind()) {
            return Route.choose(analysis, services).services();
        }
    }

    @Override
    public List<ServiceInfo> services() {
        try (Binding services = bind()) {
            return services.installed();
        }
    }

    private Binding bind() {
        return new Binding(
                bundle,
                Map.of(
                        Kind.METHOD,
                        Stream.<ServiceReference<? extends Service>>concat(methods.stream(), aliases.stream())
                                .toList(),
                        Kind.REDUCTION,
                        List.copyOf(reductions),
                        Kind.SOLVER,
                        List.copyOf(solvers),
                        Kind.DISTRIBUTION,
                        List.copyOf(families),
                        Kind.MODEL,
                        List.copyOf(providers),
                        Kind.LANGUAGE,
                        List.copyOf(languages),
                        Kind.EXECUTOR,
                        List.copyOf(executors)));
    }
}
