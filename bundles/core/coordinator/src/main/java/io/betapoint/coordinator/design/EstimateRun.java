package io.betapoint.coordinator.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.analysis.ExtrapolationWarning;
import io.betapoint.coordinator.analysis.MethodRunner;
import io.betapoint.coordinator.analysis.ModelExecution;
import io.betapoint.coordinator.analysis.Route;
import io.betapoint.coordinator.branch.BranchStrategy;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.Sparsity;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.execution.ReplySource;
import io.betapoint.coordinator.model.ModelFactory;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.probability.space.RandomVector;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** One estimate of a study, with a budget of its own. What it learns reaches the study only once it has ended. */
final class EstimateRun {
    private final StudyModel study;
    private final Problem problem;
    private final ProblemAtDesign at;
    private final double[] start;
    private final Route route;
    private final boolean takesAllModes;
    private final long maxCalls;
    private final Optional<EstimateLimitState.KnownGradients> known;
    private Optional<Sparsity> sparsity = Optional.empty();

    /** @param problem the study's, with only the limit states of the request */
    EstimateRun(
            StudyModel study,
            Problem problem,
            Optional<Quantity> single,
            ProblemAtDesign at,
            Analysis changes,
            double[] start) {
        if (start.length != study.quantities.dimension()) {
            throw new IllegalArgumentException(
                    "a start needs " + study.quantities.dimension() + " numbers, but has " + start.length);
        }
        this.study = study;
        this.problem = problem;
        this.at = at;
        this.start = start;
        route = study.runner.route(changes);
        // A study's own searches follow one design point from design to design. Only its verification takes all modes.
        takesAllModes = changes.setting("method").isPresent() && route.branchStrategy() == BranchStrategy.ALL_MODES;
        maxCalls = changes.maxCalls();
        known = single.map(quantity ->
                new EstimateLimitState.KnownGradients(quantity, at, study.quantities.cache, new StudyCache()));
    }

    /** Its calls are those that it asks for, so that it takes the same course whatever the study has cached. */
    CallBudget newBudget() {
        return study.runner.partBudget(
                Math.min(maxCalls, study.runner.budget().remaining()),
                route.analysis().batch());
    }

    /** Whether its points are random samples, which nothing else will ask for. */
    boolean onlySamples() {
        return study.runner
                .services()
                .samplerDeclaration(route.method().info().name())
                .isPresent();
    }

    /** Whether it may sample a formula by the million, which is faster than looking the points up. */
    boolean samplesFormula() {
        return ModelCaller.isFormula(problem)
                && !route.analysis().blackBox()
                && !study.calls.areDispatched()
                && (onlySamples() || route.branchStrategy() != BranchStrategy.UNSPLIT_FIRST);
    }

    /** Runs on a model of its own, as an analysis does, and adds its calls to the study's. */
    Estimate alone(CallBudget budget) {
        BoundServices services = study.runner.services();
        Problem defined = DesignSpace.at(problem, at.design());
        try (ModelExecution execution = new ModelExecution(defined, route, services, budget);
                PreparedProblem prepared = PreparedProblem.of(defined, services, execution::manage)) {
            return estimate(execution, prepared, budget);
        } finally {
            study.runner.budget().record(budget);
        }
    }

    /** Prepares a run on the calls that the study shares. It closes nothing, since the model is the study's. */
    Supplier<Estimate> onSharedCalls(CallBudget budget, Consumer<WantedCalls> await) {
        BoundServices services = study.runner.services();
        ModelExecution execution = new ModelExecution(problem, route, services, budget);
        ReplySource source = study.calls.source(at, execution.failedCalls(), await);
        sparsity = known.flatMap(single -> study.quantities.sparsity(single.quantity()))
                .map(Sparsity::copy);
        RandomVector variables;
        Model model;
        if (ModelCaller.isFormula(problem)) {
            variables = at.variables();
            model = new CountedFormulas(
                    ModelFactory.counted(problem, variables, services, note -> {}),
                    execution.share(CountedFormulas.NO_OUTPUTS, source, sparsity));
        } else {
            CountedModel counted = study.models.model(at);
            Model shared = execution.share(counted.model(), source, sparsity);
            variables = counted.variables();
            model = problem.model().isEmpty()
                    ? shared
                    : ModelFactory.over(() -> shared, shared.outputs(), problem, variables, services);
        }
        PreparedProblem prepared = new PreparedProblem(variables, model, problem.system(), List.of());
        return () -> estimate(execution, prepared, budget);
    }

    private Estimate estimate(ModelExecution execution, PreparedProblem prepared, CallBudget budget) {
        execution.shareNoise(study.quantities.noise.forQuantity(
                known.map(single -> single.quantity().name()).orElse("")));
        Function<LimitState, Estimate> method = g -> new MethodRunner(route, study.runner.services(), budget, execution)
                .estimate(new EstimateLimitState(g, start, known));
        Estimate estimate =
                takesAllModes ? execution.estimateWithBranches(prepared, method) : execution.estimate(prepared, method);
        Estimate.Builder whole = estimate.toBuilder();
        prepared.variables().warnings().forEach(whole::warning);
        ExtrapolationWarning.warning(prepared.transformation(), estimate).ifPresent(whole::warning);
        return whole.build();
    }

    /** Hands the gradients that it has taken to the study. */
    void keepGradients() {
        known.ifPresent(single -> {
            single.ofStudy().putAll(single.found());
            sparsity.ifPresent(learned ->
                    study.quantities.sparsity(single.quantity()).orElseThrow().add(learned));
        });
    }
}
