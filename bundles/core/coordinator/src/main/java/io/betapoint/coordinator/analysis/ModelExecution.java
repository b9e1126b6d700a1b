package io.betapoint.coordinator.analysis;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.FailureCounter;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.coordinator.branch.BranchedAnalysis;
import io.betapoint.coordinator.evaluation.BlockPlan;
import io.betapoint.coordinator.evaluation.BlockSampling;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.coordinator.evaluation.FailureCountSampler;
import io.betapoint.coordinator.evaluation.ModelAccess;
import io.betapoint.coordinator.evaluation.ModelNoise;
import io.betapoint.coordinator.evaluation.ParallelModel;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.coordinator.evaluation.Sparsity;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.evaluation.ZeroSlopeCheck;
import io.betapoint.coordinator.execution.AnalysisPaths;
import io.betapoint.coordinator.execution.CallDispatcher;
import io.betapoint.coordinator.execution.JobDescription;
import io.betapoint.coordinator.execution.JournaledModel;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.execution.RemoteCounting;
import io.betapoint.coordinator.execution.ReplySource;
import io.betapoint.coordinator.journal.Journal;
import io.betapoint.coordinator.journal.MadeCalls;
import io.betapoint.coordinator.journal.ModelDependencies;
import io.betapoint.coordinator.journal.ModelIdentity;
import io.betapoint.coordinator.journal.ModelVersions;
import io.betapoint.coordinator.journal.RepeatedCalls;
import io.betapoint.coordinator.model.JavaCalls;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.model.SplitModel;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceHandle;
import io.betapoint.coordinator.registry.ServiceKind;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decides where the model calls of one analysis run: directly, on several threads, or through a journal and an
 * executor. It builds g(u) on that model.
 */
public final class ModelExecution implements AutoCloseable {
    private final Problem problem;
    private final Route route;
    private final BoundServices services;
    private final CallBudget budget;
    private final FailedCalls failedCalls;
    private final SharedRounds rounds;
    private final AnalysisPaths paths;
    private final VariableRules variableRules;
    private final Map<Support, List<List<Integer>>> splitOfSupport = new HashMap<>();

    private Optional<CallDispatcher> dispatcher = Optional.empty();
    private Optional<Sparsity> sparsity = Optional.empty();
    private @Nullable ModelNoise noise;
    private boolean remote;
    private boolean shared;
    private @Nullable LimitState original;

    public ModelExecution(Problem problem, Route route, BoundServices services, CallBudget budget) {
        this.problem = problem;
        this.route = route;
        this.services = services;
        this.budget = budget;
        this.failedCalls = new FailedCalls(route.analysis(), budget);
        this.rounds = new SharedRounds(budget);
        this.paths = new AnalysisPaths(problem, route.analysis());
        this.variableRules = new VariableRules(route, samplesPlainly(route, services), rounds, budget);
    }

    /**
     * Wraps the model whose calls are counted, which is the provider's model or else the limit state itself, in the
     * journal, executor or threads that it needs.
     */
    public Model manage(Model model) {
        boolean program = model.ability(Program.class).isPresent();
        model.ability(JavaCalls.class).ifPresent(code -> code.watch(budget));
        boolean counted = failedCalls.areCounted();
        Optional<ServiceHandle<Executor>> executor = executor(program);
        remote = executor.filter(chosen -> chosen.call(Executor::isRemote)).isPresent();
        Optional<Path> file = paths.journal(program);
        if (executor.isEmpty() && file.isEmpty() && (!counted || ModelCaller.isFormula(problem))) {
            model.ability(JavaCalls.class).ifPresent(code -> code.obey(budget, failedCalls));
            return ParallelModel.whereUseful(model, problem, threads());
        }
        if (remote && model.ability(JavaCalls.class).isPresent()) {
            throw new BadInputException(
                    place("executor"),
                    (problem.javaModel().isPresent() ? "a model in Java or Python" : "a limit state in Java")
                            + " cannot be sent to another machine; make it a model provider, or run" + " it locally");
        }
        Path folders = paths.folders(remote);
        Map<String, String> identity = ModelIdentity.of(model, problem);
        model.ability(Program.class).ifPresent(own -> AnalysisPaths.deleteAbandonedCalls(own, folders));
        Optional<ModelDependencies> dependencies =
                program || file.isPresent() ? ModelDependencies.of(model, problem, folders, file) : Optional.empty();
        ModelCaller caller = new ModelCaller(model, problem, folders, dependencies);
        // Run failed calls again, since the user has probably fixed the model. Only --on-error bound and fail reuse
        // them.
        Journal journal = new Journal(
                new ModelVersions(
                        ModelIdentity.withEarlier(identity, model, problem),
                        dependencies,
                        services.resources().get(RepeatedCalls.class, identity, RepeatedCalls::new)),
                Optional.of(caller.limits()).filter(limits -> counted),
                services.resources().get(MadeCalls.class, file, MadeCalls::new));
        dispatcher = Optional.of(new CallDispatcher(
                caller,
                journal,
                paths,
                budget,
                failedCalls,
                executor,
                new JobDescription(problem, folders, identity)::text,
                services.resources()));
        file.ifPresent(path -> journal.attach(path, place("journal")));
        return new JournaledModel(model, dispatcher.get(), budget, failedCalls);
    }

    /** Whether the calls of a model would go through a journal's file or an executor. */
    public boolean dispatches(boolean program) {
        return executor(program).isPresent() || paths.journal(program).isPresent();
    }

    /** The journal and executor of the model that has been {@linkplain #manage managed}, if it needs any. */
    public Optional<CallDispatcher> dispatcher() {
        return dispatcher;
    }

    /** Takes the noise that a design study has measured, and adds to it. */
    public void shareNoise(ModelNoise ofStudy) {
        noise = ofStudy;
    }

    /** In place of {@link #manage}, wraps a model whose calls a design study makes and shares. */
    public JournaledModel share(Model model, ReplySource source, Optional<Sparsity> known) {
        shared = true;
        sparsity = known;
        return new JournaledModel(model, source, budget, failedCalls);
    }

    /** A program always runs through an executor. Any other model does so only if the executor is remote. */
    private Optional<ServiceHandle<Executor>> executor(boolean program) {
        Optional<ServiceHandle<Executor>> chosen = Optional.ofNullable(route.executor());
        return program
                ? chosen.or(() ->
                        Optional.of(services.namedOrDefault(ServiceKind.EXECUTOR, Optional.empty(), Executor.class)))
                : chosen.filter(executor -> executor.call(Executor::isRemote));
    }

    private Place place(String setting) {
        return route.analysis().setting(setting).map(Spec::place).orElse(Place.NONE);
    }

    private StandardLimitState limitState(PreparedProblem prepared, Optional<SplitModel> split) {
        if (noise == null) {
            noise = ModelNoise.of(problem, prepared.model(), route.analysis());
        }
        StandardLimitState g = new StandardLimitState(
                new ModelAccess(
                        prepared.transformation(), prepared.model(), budget, failedCalls, rounds, sparsity, noise),
                prepared.system(),
                split,
                route.analysis());
        original = g.unsplit();
        return g;
    }

    /** Builds g(u) with the formula as it was written, and runs a method on it. */
    public Estimate estimate(PreparedProblem prepared, Function<LimitState, Estimate> method) {
        return estimate(prepared, Optional.empty(), g -> overStates(prepared, g, Optional.empty(), method));
    }

    /** Builds g(u) with a visible formula split at its branches, and runs the route's method on it. */
    public Estimate estimateWithBranches(PreparedProblem prepared, Function<LimitState, Estimate> method) {
        Optional<SplitModel> split = splitsFormula(prepared) ? SplitModel.of(prepared) : Optional.empty();
        return estimate(
                prepared,
                split,
                g -> ZeroSlopeCheck.around(
                        g, prepared.transformation().names(), rounds, () -> overStates(prepared, g, split, method)));
    }

    /** Runs the method once, or for each state of the discrete variables that matters. */
    private Estimate overStates(
            PreparedProblem prepared,
            StandardLimitState g,
            Optional<SplitModel> split,
            Function<LimitState, Estimate> method) {
        Estimate estimate = variableRules.estimate(
                prepared,
                g,
                split,
                state -> split.isEmpty() ? method.apply(state.apply(g)) : onBranches(g, state, split.get(), method),
                run -> splitOfSupport.isEmpty() || splitOfSupport.containsKey(run.support()));
        splitOfSupport.values().stream()
                .findAny()
                .ifPresent(cutSets -> splitOfSupport.put(estimate.support(), cutSets));
        return estimate;
    }

    private Estimate onBranches(
            StandardLimitState g,
            UnaryOperator<LimitState> state,
            SplitModel split,
            Function<LimitState, Estimate> method) {
        BranchedAnalysis analysis = new BranchedAnalysis(g, state, split, method, budget, rounds);
        Estimate estimate = analysis.run(route.branchStrategy());
        if (analysis.isOnSplitModes()
                && estimate.support().surface().stream().anyMatch(point -> point.mode() != WeightedPoint.WHOLE)) {
            splitOfSupport.put(estimate.support(), split.formula().cutSets());
        }
        return estimate;
    }

    /**
     * Plain sampling misses no branch, and is twice as fast without them. Other methods without a solver get exact
     * shares from the modes that the user has named.
     */
    private boolean splitsFormula(PreparedProblem prepared) {
        boolean samplesOnly = route.solver() == null && route.reduction() == null;
        return !route.analysis().blackBox()
                && !samplesPlainly(route, services)
                && !(samplesOnly && prepared.system().isPresent());
    }

    static boolean samplesPlainly(Route route, BoundServices services) {
        return route.solver() == null
                && route.reduction() == null
                && services.samplerDeclaration(route.method().info().name())
                        .filter(sampler -> sampler.placement() == SamplerDeclaration.Placement.PLAIN)
                        .isPresent();
    }

    VariableRules variableRules() {
        return variableRules;
    }

    private Optional<CallDispatcher> countingWorkers() {
        return dispatcher.filter(CallDispatcher::usesExecutor).filter(CallDispatcher::keepsNoCalls);
    }

    /** The cut sets of the split formula, if the points that an estimate rests on belong to its modes. */
    Optional<List<List<Integer>>> splitCutSets(Estimate estimate) {
        return Optional.ofNullable(splitOfSupport.get(estimate.support()));
    }

    /**
     * Builds g(u) and runs a method on it. Under {@code --on-error bound} it runs a second time if a call has failed.
     */
    Estimate estimate(
            PreparedProblem prepared, Optional<SplitModel> split, Function<StandardLimitState, Estimate> method) {
        Supplier<Estimate> run = () -> {
            StandardLimitState g = limitState(prepared, split);
            return g.rounding().addWarnings(method.apply(g));
        };
        Estimate.Builder estimate;
        try {
            estimate = failedCalls.account(run).toBuilder();
        } catch (ModelFailedException e) {
            String advice = prepared.model()
                    .ability(JournaledModel.class)
                    .map(JournaledModel::advice)
                    .orElse("");
            throw advice.isEmpty() || failedCalls.areCounted()
                    ? e
                    : new ModelFailedException(e.getMessage() + advice, e.getCause());
        }
        dispatcher.ifPresent(calls -> calls.journal().notes().forEach(estimate::note));
        dispatcher.ifPresent(calls -> calls.journal().warnings().forEach(estimate::warning));
        return estimate.build();
    }

    <T> void sample(LimitState g, Sampler<T> sampler, long count, long seed) {
        BlockSampling<T> sampling = new BlockSampling<>(g, sampler, plan(g, count, seed));
        if (remote || shared) {
            sampling.runMerged();
        } else {
            sampling.run(threads());
        }
    }

    /**
     * Counts failures on the workers where they can draw the samples themselves: g is the problem's own, and no single
     * call has to be kept.
     */
    void count(LimitState g, FailureCounter counter, long count, long seed) {
        BlockPlan plan = plan(g, count, seed);
        Optional<CallDispatcher> workers = countingWorkers();
        if (workers.isPresent() && g.equals(original) && !failedCalls.areCounted()) {
            RemoteCounting.sample(g, counter, plan, workers.get(), budget);
        } else if (remote || shared) {
            sample(g, new FailureCountSampler(counter), count, seed);
        } else {
            new BlockSampling<>(g, new FailureCountSampler(counter), plan)
                    .run(threads(), () -> FailureCountSampler.counting(g, plan));
        }
    }

    private BlockPlan plan(LimitState g, long count, long seed) {
        return BlockPlan.of(count, seed, g.dimension(), route.analysis().batch());
    }

    public FailedCalls failedCalls() {
        return failedCalls;
    }

    SharedRounds rounds() {
        return rounds;
    }

    /** An executor runs the calls of a block in parallel itself, so it is given one block at a time. */
    private int threads() {
        return dispatcher.filter(CallDispatcher::usesExecutor).isPresent()
                ? 1
                : route.analysis().threads();
    }

    @Override
    public void close() {
        dispatcher.ifPresent(CallDispatcher::close);
    }
}
