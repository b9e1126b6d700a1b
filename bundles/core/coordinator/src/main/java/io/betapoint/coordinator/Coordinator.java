package io.betapoint.coordinator;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Case;
import io.betapoint.api.CaseResults;
import io.betapoint.api.DataFits;
import io.betapoint.api.Inspection;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Strategy;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.method.Alias;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Reduction;
import io.betapoint.api.method.Solver;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.coordinator.analysis.AnalysisPipeline;
import io.betapoint.coordinator.analysis.ProblemInspection;
import io.betapoint.coordinator.analysis.Route;
import io.betapoint.coordinator.analysis.Sweep;
import io.betapoint.coordinator.cases.CaseCheck;
import io.betapoint.coordinator.cases.CaseRunner;
import io.betapoint.coordinator.codes.Targets;
import io.betapoint.coordinator.design.DesignSpace;
import io.betapoint.coordinator.design.DesignStudy;
import io.betapoint.coordinator.design.StudyRunner;
import io.betapoint.coordinator.likelihood.ObservationDeclarations;
import io.betapoint.coordinator.model.FunctionModel;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.observation.ObservedQuantities;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceKind;
import io.betapoint.probability.fit.FamilyRanking;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * The entry point of every analysis. It is an OSGi whiteboard: it tracks the registered services, and knows them only
 * by kind, name and ranking.
 */
@Component(
        service = {Reliability.class, Coordinator.class},
        configurationPid = Service.CONFIGURATION)
public final class Coordinator implements Reliability {
    private final BundleContext bundle;
    private final RunningAnalyses running = new RunningAnalyses();
    private volatile Map<String, ?> configuration;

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
    private volatile List<ServiceReference<CopulaFamily>> copulas = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<ModelProvider>> providers = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<FormulaLanguage>> languages = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Executor>> executors = List.of();

    /**
     * Strategies and optimizers are tracked only so that they can be listed. The optimization bundle looks them up
     * itself.
     */
    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Strategy>> strategies = List.of();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Optimizer>> optimizers = List.of();

    @Activate
    public Coordinator(BundleContext bundle, Map<String, ?> configuration) {
        this.bundle = bundle;
        this.configuration = configuration;
    }

    @Modified
    void configure(Map<String, ?> changed) {
        configuration = changed;
    }

    @Deactivate
    void stop() {
        running.close();
    }

    @Override
    public Result analyze(Problem problem, Analysis analysis, Monitor monitor) {
        requireNoCases(problem, "analyze");
        return withServices(
                monitor,
                (services, guarded) -> AnalysisPipeline.analyze(
                        problem, confined(problem, analysis), guarded, services, UnaryOperator.identity()));
    }

    @Override
    public CompletableFuture<Result> submit(Problem problem, Analysis analysis, Monitor monitor) {
        return running.submit(monitor, guarded -> analyze(problem, analysis, guarded));
    }

    @Override
    public List<Result> sweep(
            Problem problem, Analysis analysis, String constant, List<Double> values, Monitor monitor) {
        requireNoCases(problem, "a sweep");
        return withServices(
                monitor,
                (services, guarded) ->
                        Sweep.run(problem, confined(problem, analysis), constant, values, guarded, services));
    }

    @Override
    public CaseResults analyzeCases(Problem problem, Analysis analysis, Monitor monitor) {
        return withServices(
                monitor,
                (services, guarded) -> CaseRunner.run(problem, confined(problem, analysis), guarded, services));
    }

    static void requireNoCases(Problem problem, String what) {
        List<Case> cases = problem.cases();
        if (!cases.isEmpty()) {
            throw new BadInputException(
                    cases.get(0).place(),
                    what + " takes a problem without cases; take one with Case.problem, or all with analyzeCases");
        }
    }

    @Override
    public Inspection check(Problem problem) {
        if (!problem.cases().isEmpty()) {
            return CaseCheck.of(problem, this::check);
        }
        Inspection inspection = withServices(Monitor.NONE, (services, guarded) -> inspect(problem, services));
        if (!problem.goal().variables().isEmpty()) {
            try (StudyRunner runner = new StudyRunner(this::bind, problem.defaults(), Monitor.NONE)) {
                new DesignStudy(problem, runner).close();
            }
        }
        return inspection;
    }

    private static Inspection inspect(Problem problem, BoundServices services) {
        try (PreparedProblem prepared = PreparedProblem.of(problem, services)) {
            if (!problem.defaults().options().isEmpty()
                    || Analysis.KEYS.stream()
                            .anyMatch(key -> problem.defaults().setting(key).isPresent())) {
                Route.choose(problem.defaults(), services);
            }
            Targets.of(problem, services);
            // Compiling the observations checks them.
            new ObservedQuantities(
                    problem,
                    prepared,
                    new ObservationDeclarations(problem, prepared.variables().time(), services),
                    services);
            return ProblemInspection.of(problem, prepared, DesignSpace.boundsByName(problem, services), services);
        }
    }

    @Override
    public DataFits fit(Spec data, Map<String, Double> known) {
        return withServices(Monitor.NONE, (services, guarded) -> FamilyRanking.of(services.families(), data, known));
    }

    @Override
    public List<ServiceInfo> route(Analysis analysis) {
        return withServices(
                Monitor.NONE,
                (services, guarded) -> Route.choose(analysis, services).services());
    }

    @Override
    public List<ServiceInfo> services() {
        return withServices(Monitor.NONE, (services, guarded) -> services.installed());
    }

    /** Limits the analysis to one thread if the model is Java code that is not thread-safe. */
    static Analysis confined(Problem problem, Analysis analysis) {
        return FunctionModel.lock(problem).isPresent() ? analysis.withThreads(1) : analysis;
    }

    private <T> T withServices(Monitor monitor, BiFunction<BoundServices, Monitor, T> work) {
        return running.run(monitor, guarded -> {
            try (BoundServices services = bind()) {
                return work.apply(services, guarded);
            }
        });
    }

    /** Takes a snapshot of the installed services, which the caller must close. */
    BoundServices bind() {
        return new BoundServices(
                bundle,
                Map.of(
                        ServiceKind.METHOD,
                        Stream.<ServiceReference<? extends Service>>concat(methods.stream(), aliases.stream())
                                .toList(),
                        ServiceKind.REDUCTION,
                        List.copyOf(reductions),
                        ServiceKind.SOLVER,
                        List.copyOf(solvers),
                        ServiceKind.DISTRIBUTION,
                        List.copyOf(families),
                        ServiceKind.COPULA,
                        List.copyOf(copulas),
                        ServiceKind.MODEL,
                        List.copyOf(providers),
                        ServiceKind.LANGUAGE,
                        List.copyOf(languages),
                        ServiceKind.EXECUTOR,
                        List.copyOf(executors),
                        ServiceKind.STRATEGY,
                        List.copyOf(strategies),
                        ServiceKind.OPTIMIZER,
                        List.copyOf(optimizers)),
                configuration);
    }
}
