package io.betapoint.coordinator.analysis;

import io.betapoint.api.BadInputException;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.FailureCounter;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.coordinator.evaluation.BlockPlan;
import io.betapoint.coordinator.evaluation.BlockSampling;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCallBounds;
import io.betapoint.coordinator.evaluation.FailureCountSampler;
import io.betapoint.coordinator.evaluation.ParallelModel;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.execution.AnalysisPaths;
import io.betapoint.coordinator.execution.CallDispatcher;
import io.betapoint.coordinator.execution.JobDescription;
import io.betapoint.coordinator.execution.JournaledModel;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.execution.RemoteCounting;
import io.betapoint.coordinator.journal.Journal;
import io.betapoint.coordinator.journal.ModelIdentity;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceHandle;
import io.betapoint.coordinator.registry.ServiceKind;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where and how the model calls of one analysis run. */
public final class ModelExecution implements AutoCloseable {
    private final Problem problem;
    private final Route route;
    private final BoundServices services;
    private final CallBudget meter;
    private final AnalysisPaths site;

    private Optional<CallDispatcher> dispatch = Optional.empty();
    private boolean remote;
    private @Nullable LimitState root;

    public ModelExecution(Problem problem, Route route, BoundServices services, CallBudget meter) {
        this.problem = problem;
        this.route = route;
        this.services = services;
        this.meter = meter;
        this.site = new AnalysisPaths(problem, route.analysis());
    }

    /** Takes charge of the model whose calls are paid for: the provider's, or else the limit state itself. */
    public Model manage(Model model) {
        boolean program = model.ability(Program.class).isPresent();
        boolean bounded = route.analysis().boundedErrors();
        Optional<ServiceHandle<Executor>> executor = executor(program);
        remote = executor.filter(chosen -> chosen.call(Executor::isRemote)).isPresent();
        Optional<Path> file = site.journal(program);
        if (executor.isEmpty() && file.isEmpty() && (!bounded || ModelCaller.isFormula(problem))) {
            return spread(model);
        }
        if (remote && problem.limitStateFunction().isPresent()) {
            throw new BadInputException(
                    place("executor"),
                    "a limit state in Java cannot be sent to another machine; make it a model provider, or run"
                            + " it locally");
        }
        Path folders = site.folders(remote);
        Map<String, String> identity = ModelIdentity.of(model, problem);
        ModelCaller callee = new ModelCaller(model, problem, folders);
        // Unless failures are to be counted, the user will have mended their cause.
        Journal journal = new Journal(identity, Optional.of(callee.limits()).filter(limits -> bounded));
        dispatch = Optional.of(new CallDispatcher(
                callee, journal, site, meter, executor, new JobDescription(problem, folders, identity)::text));
        file.ifPresent(path -> journal.keepIn(path, place("journal")));
        return new JournaledModel(callee, dispatch.get(), meter, bounded);
    }

    /** A formula is too quick to share among threads, and a batch in Java has been promised its points together. */
    private Model spread(Model model) {
        boolean batch =
                problem.limitStateFunction().flatMap(JavaLimitState::batch).isPresent();
        return ModelCaller.isFormula(problem) || batch || threads() == 1 ? model : new ParallelModel(model, threads());
    }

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

    /** Builds g(u) without running a method on it. The analysis must have {@code --on-error stop}. */
    public LimitState limitState(PreparedProblem prepared) {
        return limitState(prepared, Optional.empty());
    }

    private StandardLimitState limitState(PreparedProblem prepared, Optional<FailedCallBounds> bounded) {
        StandardLimitState g = new StandardLimitState(
                prepared.transformation(), prepared.model(), prepared.system(), meter, route.analysis(), bounded);
        root = g;
        return g;
    }

    /** Makes g(u), and has a method estimate its probability of failure: twice, if failed calls count both ways. */
    public Estimate estimate(PreparedProblem prepared, Function<LimitState, Estimate> method) {
        Optional<FailedCallBounds> bounded = Optional.of(new FailedCallBounds(meter))
                .filter(any -> route.analysis().boundedErrors());
        Supplier<Estimate> run = () -> {
            StandardLimitState g = limitState(prepared, bounded);
            return g.rounding().judge(method.apply(g));
        };
        Estimate.Builder estimate = bounded.map(calls -> calls.bound(run)).orElseGet(run).toBuilder();
        dispatch.ifPresent(calls -> calls.journal().notes().forEach(estimate::note));
        return estimate.build();
    }

    <T> void sample(LimitState g, Sampler<T> sampler, long count, long seed) {
        BlockSampling<T> sampling = new BlockSampling<>(g, sampler, BlockPlan.of(count, seed, g.dimension()));
        if (remote) {
            sampling.runTogether();
        } else {
            sampling.run(threads());
        }
    }

    void count(LimitState g, FailureCounter counter, long count, long seed) {
        BlockPlan plan = BlockPlan.of(count, seed, g.dimension());
        Optional<CallDispatcher> workers =
                dispatch.filter(CallDispatcher::spreads).filter(CallDispatcher::forgets);
        if (workers.isPresent() && g.equals(root) && !route.analysis().boundedErrors()) {
            RemoteCounting.sample(g, counter, plan, workers.get(), meter);
        } else if (remote) {
            sample(g, new FailureCountSampler(counter), count, seed);
        } else {
            new BlockSampling<>(g, new FailureCountSampler(counter), plan)
                    .run(threads(), () -> FailureCountSampler.counting(g, plan));
        }
    }

    /** An executor that spreads the calls has the threads to itself. */
    private int threads() {
        return dispatch.filter(CallDispatcher::spreads).isPresent()
                ? 1
                : route.analysis().threads();
    }

    @Override
    public void close() {
        dispatch.ifPresent(CallDispatcher::close);
    }
}
