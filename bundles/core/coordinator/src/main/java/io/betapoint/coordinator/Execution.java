package io.betapoint.coordinator;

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
import io.betapoint.coordinator.calls.Callee;
import io.betapoint.coordinator.calls.Counting;
import io.betapoint.coordinator.calls.Dispatch;
import io.betapoint.coordinator.calls.JobDescription;
import io.betapoint.coordinator.calls.Ledger;
import io.betapoint.coordinator.calls.Site;
import io.betapoint.coordinator.evaluation.BlockPlan;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.coordinator.evaluation.Failures;
import io.betapoint.coordinator.evaluation.Meter;
import io.betapoint.coordinator.evaluation.Sampling;
import io.betapoint.coordinator.evaluation.SpreadModel;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.journal.Journal;
import io.betapoint.coordinator.registry.Binding;
import io.betapoint.coordinator.registry.Bound;
import io.betapoint.coordinator.registry.Kind;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where and how the model calls of one analysis run. */
final class Execution implements AutoCloseable {
    private final Problem problem;
    private final Route route;
    private final Binding services;
    private final Meter meter;
    private final Site site;

    private Optional<Dispatch> dispatch = Optional.empty();
    private boolean remote;
    private @Nullable LimitState root;

    Execution(Problem problem, Route route, Binding services, Meter meter) {
        this.problem = problem;
        this.route = route;
        this.services = services;
        this.meter = meter;
        this.site = new Site(problem, route.analysis());
    }

    /** Takes charge of the model whose calls are paid for: the provider's, or else the limit state itself. */
    Model manage(Model model) {
        boolean program = model.ability(Program.class).isPresent();
        boolean bounded = route.analysis().boundedErrors();
        Optional<Bound<Executor>> executor = executor(program);
        remote = executor.filter(chosen -> chosen.call(Executor::isRemote)).isPresent();
        Optional<Path> file = site.journal(program);
        if (executor.isEmpty() && file.isEmpty() && (!bounded || Callee.isFormula(problem))) {
            return spread(model);
        }
        if (remote && problem.limitStateFunction().isPresent()) {
            throw new BadInputException(
                    place("executor"),
                    "a limit state in Java cannot be sent to another machine; make it a model provider, or run"
                            + " it locally");
        }
        Path folders = site.folders(remote);
        Map<String, String> identity = JobDescription.identity(model, problem);
        Callee callee = new Callee(model, problem, folders);
        // Unless failures are to be counted, the user will have mended their cause.
        Journal journal = new Journal(identity, Optional.of(callee.limits()).filter(limits -> bounded));
        dispatch = Optional.of(new Dispatch(
                callee, journal, site, meter, executor, new JobDescription(problem, folders, identity)::text));
        file.ifPresent(path -> journal.keepIn(path, place("journal")));
        return new Ledger(callee, dispatch.get(), meter, bounded);
    }

    /** A formula is too quick to share among threads, and a batch in Java has been promised its points together. */
    private Model spread(Model model) {
        boolean batch =
                problem.limitStateFunction().flatMap(JavaLimitState::batch).isPresent();
        return Callee.isFormula(problem) || batch || threads() == 1 ? model : new SpreadModel(model, threads());
    }

    private Optional<Bound<Executor>> executor(boolean program) {
        Optional<Bound<Executor>> chosen = Optional.ofNullable(route.executor());
        return program
                ? chosen.or(() -> Optional.of(services.namedOrDefault(Kind.EXECUTOR, Optional.empty(), Executor.class)))
                : chosen.filter(executor -> executor.call(Executor::isRemote));
    }

    private Place place(String setting) {
        return route.analysis().setting(setting).map(Spec::place).orElse(Place.NONE);
    }

    /** Makes g(u), and has a method estimate its probability of failure: twice, if failed calls count both ways. */
    Estimate estimate(Prepared prepared, Function<LimitState, Estimate> method) {
        Optional<FailedCalls> bounded = Optional.of(new FailedCalls(meter))
                .filter(any -> route.analysis().boundedErrors());
        Supplier<Estimate> run = () -> {
            StandardLimitState g = new StandardLimitState(
                    prepared.transform(), prepared.model(), prepared.system(), meter, route.analysis(), bounded);
            root = g;
            return g.rounding().judge(method.apply(g));
        };
        Estimate.Builder estimate = bounded.map(calls -> calls.bound(run)).orElseGet(run).toBuilder();
        dispatch.ifPresent(calls -> calls.journal().notes().forEach(estimate::note));
        return estimate.build();
    }

    <T> void sample(LimitState g, Sampler<T> sampler, long count, long seed) {
        Sampling<T> sampling = new Sampling<>(g, sampler, BlockPlan.of(count, seed, g.dimension()));
        if (remote) {
            sampling.runTogether();
        } else {
            sampling.run(threads());
        }
    }

    void count(LimitState g, FailureCounter counter, long count, long seed) {
        BlockPlan plan = BlockPlan.of(count, seed, g.dimension());
        Optional<Dispatch> workers = dispatch.filter(Dispatch::spreads).filter(Dispatch::forgets);
        if (workers.isPresent() && g.equals(root) && !route.analysis().boundedErrors()) {
            Counting.sample(g, counter, plan, workers.get(), meter);
        } else if (remote) {
            sample(g, new Failures(counter), count, seed);
        } else {
            new Sampling<>(g, new Failures(counter), plan).run(threads(), () -> Failures.counting(g, plan));
        }
    }

    /** An executor that spreads the calls has the threads to itself. */
    private int threads() {
        return dispatch.filter(Dispatch::spreads).isPresent()
                ? 1
                : route.analysis().threads();
    }

    @Override
    public void close() {
        dispatch.ifPresent(Dispatch::close);
    }
}
