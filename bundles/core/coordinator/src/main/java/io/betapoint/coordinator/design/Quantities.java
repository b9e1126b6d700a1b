package io.betapoint.coordinator.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.coordinator.evaluation.ModelAccess;
import io.betapoint.coordinator.evaluation.ModelNoise;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.coordinator.evaluation.Sparsity;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.execution.JournaledModel;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.execution.ReplySource;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds g(u) for each {@link Quantity} of a study at any design, all on the same calls. */
final class Quantities implements AutoCloseable {
    /** A g keeps a few blocks of up to about a gradient's points, so this bounds their memory at tens of megabytes. */
    private static final int MAX_KEPT_VARIABLES = 16_000;

    private static final int MIN_KEPT = 4;
    private static final int MAX_KEPT = 256;

    final StudyCache cache = new StudyCache();
    final Lockstep lockstep;
    final ExactSlopes exact;
    final ModelNoise noise;

    private final DesignModels models;
    private final ModelCalls calls;
    private final StudyRunner runner;
    private final Map<String, Spec> sources = new LinkedHashMap<>();
    private final Map<String, QuantityFormula> formulas = new HashMap<>();
    private final Map<String, Sparsity> sparsities = new HashMap<>();
    private final RecentlyUsed<List<Object>, LimitState> built;

    /** An optimizer cannot use the infinite g of {@code --on-error bound} and {@code fail}, so failed calls throw. */
    private final Analysis analysis;

    /** The calls are charged to the study where they are made, so this one has no limit. */
    private final CallBudget budget;

    private final FailedCalls failedCalls;
    private final SharedRounds rounds;
    private @Nullable JournaledModel counted;

    Quantities(DesignModels models, ModelCalls calls, StudyRunner runner) {
        this.models = models;
        this.calls = calls;
        this.runner = runner;
        lockstep = new Lockstep(calls);
        exact = new ExactSlopes(models, calls, lockstep, runner);
        analysis = runner.analysis().withBoundedErrors(false);
        noise = ModelNoise.of(models.problem(), models.first().model(), analysis);
        budget = runner.partBudget(Long.MAX_VALUE, analysis.batch());
        failedCalls = new FailedCalls(analysis, budget);
        rounds = new SharedRounds(budget);
        built = new RecentlyUsed<>(Math.max(MIN_KEPT, Math.min(MAX_KEPT, MAX_KEPT_VARIABLES / dimension())));
        Problem problem = models.problem();
        problem.system().ifPresent(system -> sources.putAll(system.modes()));
        problem.limitStateFormula()
                .ifPresent(formula -> sources.put(problem.limitStates().get(0), formula));
    }

    int dimension() {
        return models.variables().size();
    }

    /** Adds an objective or a constraint. Throws a {@link BadInputException} if its formula is wrong at this design. */
    void add(String name, Spec formula, boolean usesPf, ProblemAtDesign at) {
        QuantityFormula own = new QuantityFormula(formula, usesPf, models, runner::services);
        own.at(at);
        sources.put(name, formula);
        formulas.put(name, own);
    }

    /** The names that the formulas of all quantities mention. */
    Set<String> mentions() {
        Spec all = Spec.of(sources);
        Set<String> names = Mentions.in(all);
        names.addAll(Mentions.in(Spec.of(Mentions.needed(all, QuantityFormula.definitions(models.problem())))));
        return names;
    }

    /** Empty for a limit state in Java. */
    Optional<QuantityFormula> formula(Quantity quantity) {
        return Optional.ofNullable(sources.get(quantity.name()))
                .map(source -> formulas.computeIfAbsent(
                        quantity.name(), any -> new QuantityFormula(source, false, models, runner::services)));
    }

    /** A record of a quantity's slopes that starts empty. */
    Sparsity newSparsity() {
        return new Sparsity(sources.size() > 1);
    }

    /** What is known of a limit state's slopes by u. The objective has none, since its slopes vary with pf. */
    Optional<Sparsity> sparsity(Quantity quantity) {
        return quantity.name().equals(Quantity.OBJECTIVE)
                ? Optional.empty()
                : Optional.of(sparsities.computeIfAbsent(quantity.name(), any -> newSparsity()));
    }

    /** Whether values are rounded, as far as that is known without a call. */
    boolean mayBeRounded() {
        return analysis.setting("precision")
                .map(given -> given.number("precision") > 0)
                .orElse(models.isProgram() || noise.wasFound());
    }

    /** g with the state of its differences, which is kept for the latest designs. */
    LimitState limitState(Quantity quantity, ProblemAtDesign at) {
        return built.get(List.of(quantity, at.hash()), () -> build(quantity, at));
    }

    /** The gradient by u, in one round with the value. */
    double[] gradient(Quantity quantity, ProblemAtDesign at, double[] u, int[] variables) {
        LimitState g = limitState(quantity, at);
        List<Supplier<double[]>> tasks = new ArrayList<>(List.of(() -> g.gradient(u, variables)));
        if (exact.haveGradient(formula(quantity), at)) {
            // Left to itself, g would ask for the exact gradient only once it has the value.
            tasks.add(() -> exact.at(
                    quantity, formula(quantity), at, at.transformation().toPhysical(u)));
        }
        return lockstep.run(tasks).get(0);
    }

    /** The value at a design that is wanted for nothing else. */
    double value(Quantity quantity, ProblemAtDesign at, double[] u) {
        return cache.get(StudyCache.Key.of(StudyCache.Kind.VALUE, quantity, at, u), () ->
                new double[] {build(quantity, at).value(u)})[0];
    }

    private LimitState build(Quantity quantity, ProblemAtDesign at) {
        Optional<QuantityFormula> formula = formula(quantity);
        ReplySource source = calls.source(at, failedCalls, lockstep::await);
        if (counted == null) {
            Model first = ModelCaller.isFormula(models.problem())
                    ? CountedFormulas.NO_OUTPUTS
                    : models.first().model();
            counted = new JournaledModel(first, source, budget, failedCalls);
        }
        Differentiable derivatives =
                (x, weights) -> Vectors.times(weights[0], Arrays.copyOf(exact.at(quantity, formula, at, x), x.length));
        Model model = new QuantityModel(
                counted.with(source),
                formula.map(own -> own.at(at)),
                formula.map(own -> own.lastInputs(at, quantity.pf())).orElse(new double[0]),
                Optional.of(derivatives).filter(any -> exact.haveGradient(formula, at)),
                x -> formula.flatMap(own -> explain(own, quantity.pf(), at, x)));
        return new StandardLimitState(
                new ModelAccess(
                        at.transformation(),
                        model,
                        budget,
                        failedCalls,
                        rounds,
                        sparsity(quantity),
                        noise.forQuantity(quantity.name())),
                Optional.empty(),
                Optional.empty(),
                analysis);
    }

    private Optional<String> explain(QuantityFormula formula, double pf, ProblemAtDesign at, double[] x) {
        Function<double[], Optional<String>> ofFormula =
                y -> formula.at(at).explain(SinglePoints.joined(x, y, formula.lastInputs(at, pf)));
        if (models.problem().model().isEmpty()) {
            return ofFormula.apply(new double[0]);
        }
        return models.model(at)
                .model()
                .explain(x)
                .or(() -> calls.outcome(new CallRequest(at, x, false))
                        .map(CallOutcome::reply)
                        .filter(reply -> reply.failure().isEmpty())
                        .flatMap(reply -> ofFormula.apply(reply.values())));
    }

    /** Lets go of the models. The cache and the compiled formulas are kept. */
    @Override
    public void close() {
        built.clear();
        counted = null;
        exact.close();
    }
}
