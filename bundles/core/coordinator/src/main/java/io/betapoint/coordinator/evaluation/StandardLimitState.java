package io.betapoint.coordinator.evaluation;

import io.betapoint.api.Analysis;
import io.betapoint.api.FailureSystem;
import io.betapoint.api.Limits;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Branches;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.SplitFormula;
import io.betapoint.api.model.VisibleFormula;
import io.betapoint.coordinator.execution.JournaledModel;
import io.betapoint.coordinator.model.JavaCalls;
import io.betapoint.coordinator.model.SplitModel;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.Transformation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * g(u) on the real model. It caches values, and takes derivatives from the model where it has them and by finite
 * differences otherwise.
 */
public final class StandardLimitState implements LimitState {
    /** A rough count for drawing a normal number and mapping it to a variable, by a table or an exponential. */
    private static final long OPERATIONS_PER_VARIABLE = 20;

    private final ModelAccess access;
    private final boolean blackBox;
    private final ValueCache cache;
    private final RoundingErrors rounding;
    private final AdaptiveDifferences derivatives;
    private final Optional<ExactDerivatives> exact;

    private final int output;

    /** The same output's place in the cache, which holds the outputs of the split model if there is one. */
    private final int cachedOutput;

    private final Optional<Modes> modes;
    private final Optional<Branches> branches;

    /** A limit state with the default settings: the precision is inferred from the model, and a failed call throws. */
    public StandardLimitState(
            Transformation transformation,
            Model model,
            Optional<FailureSystem> system,
            CallBudget budget,
            boolean blackBox) {
        this(
                new ModelAccess(
                        transformation,
                        model,
                        budget,
                        new FailedCalls(Analysis.defaults(), budget),
                        new SharedRounds(budget)),
                system,
                Optional.empty(),
                Analysis.defaults().withBlackBox(blackBox));
    }

    /**
     * Takes a model whose first output is g, followed by the modes of the system if there is one.
     *
     * @param split its modes, if it has any, take the place of the system's
     */
    public StandardLimitState(
            ModelAccess unsplit, Optional<FailureSystem> system, Optional<SplitModel> split, Analysis analysis) {
        Model model = unsplit.model();
        this.access = unsplit.with(split.flatMap(SplitModel::model).orElse(model));
        this.blackBox = analysis.blackBox();
        this.rounding = new RoundingErrors(access.transformation(), access.model(), analysis);
        this.output = 0;
        this.cachedOutput = 0;
        this.cache = new ValueCache(access, capacity -> new ModelEvaluator(access, rounding, 0, capacity, false));
        this.derivatives = new AdaptiveDifferences(access, cache, cachedOutput, rounding);
        this.exact = exactDerivatives();
        int splitModes = access.model().outputs().size() - model.outputs().size();
        Optional<Modes> named =
                system.map(given -> modes(model, List.copyOf(given.modes().keySet()), given.cutSets(), splitModes));
        this.modes = splitModes == 0
                ? named
                : split.map(SplitModel::formula)
                        .map(formula -> modes(
                                access.model(),
                                formula.modes().stream()
                                        .map(SplitFormula.Member::name)
                                        .toList(),
                                formula.cutSets(),
                                0));
        this.branches = split.map(given -> new FormulaBranches(
                new StandardLimitState(this, model, 0, 0, named, Optional.empty()),
                given.formula().unsplitChoices()));
    }

    /** Another output, or another model's view of the same one, on the same cache. */
    private StandardLimitState(
            StandardLimitState whole,
            Model model,
            int output,
            int cachedOutput,
            Optional<Modes> modes,
            Optional<Branches> branches) {
        this.access = whole.access.with(model);
        this.blackBox = whole.blackBox;
        this.rounding = whole.rounding;
        this.output = output;
        this.cachedOutput = cachedOutput;
        this.cache = whole.cache;
        this.derivatives =
                output == 0 ? whole.derivatives : new AdaptiveDifferences(access, cache, cachedOutput, rounding);
        this.exact = exactDerivatives();
        this.modes = modes;
        this.branches = branches;
    }

    private Modes modes(Model source, List<String> names, List<List<Integer>> cutSets, int offsetInCache) {
        return new SystemModes(
                names,
                cutSets,
                IntStream.rangeClosed(1, names.size())
                        .<LimitState>mapToObj(k -> new StandardLimitState(
                                this, source, k, offsetInCache + k, Optional.empty(), Optional.empty()))
                        .toList());
    }

    /** Another output of the model, on the same cache. */
    public LimitState output(int index) {
        return new StandardLimitState(this, access.model(), index, index, Optional.empty(), Optional.empty());
    }

    /** The limit state with only the modes that the user named. */
    public LimitState unsplit() {
        return branches.map(Branches::unsplit).orElse(this);
    }

    /** The same g and modes, with only some of the cut sets. */
    public LimitState withCutSets(List<List<Integer>> cutSets) {
        Modes all = modes.orElseThrow();
        Modes fewer = new SystemModes(
                all.names(),
                cutSets,
                IntStream.range(0, all.names().size()).mapToObj(all::mode).toList());
        return new StandardLimitState(this, access.model(), 0, 0, Optional.of(fewer), branches);
    }

    private Optional<ExactDerivatives> exactDerivatives() {
        double[] weights = new double[access.model().outputs().size()];
        weights[output] = 1;
        return access.model()
                .ability(Differentiable.class)
                .filter(offered -> !blackBox)
                .map(offered -> new ExactDerivatives(access, offered, weights));
    }

    @Override
    public int dimension() {
        return access.transformation().dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return cache.values(PointBatch.of(points), cachedOutput, "model calls");
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        // Evaluate g first, since a formula can have a derivative where it has no value, as log(x) has at x < 0.
        if (exact.isPresent()
                && !Double.isFinite(value(u))
                && access.failedCalls().areCounted()) {
            throw noDerivative(u);
        }
        Optional<double[]> given = exactIfSmooth().flatMap(model -> model.gradient(u, variables));
        given.ifPresent(gradient -> derivatives.recordGradient(variables, gradient));
        double[] gradient = given.orElseGet(() -> finite(derivatives.gradient(u, variables), u));
        // A model's own slope of zero is real, unless it is a formula's floor or round.
        if (given.isEmpty()
                || (output == 0 && access.model().ability(VisibleFormula.class).isPresent())) {
            derivatives.zeroSlopes().record(u, variables, gradient);
        }
        return gradient;
    }

    private Optional<ExactDerivatives> exactIfSmooth() {
        return exact.filter(any -> !derivatives.isStepped());
    }

    /** The differences of g, of its modes, and of the modes that the user named where the formula is split. */
    List<AdaptiveDifferences> differences() {
        Stream<LimitState> all = Stream.of(modes, unsplit().ability(Modes.class))
                .flatMap(Optional::stream)
                .flatMap(system -> IntStream.range(0, system.names().size()).mapToObj(system::mode));
        return Stream.concat(Stream.of(this), all)
                .map(each -> ((StandardLimitState) each).derivatives)
                .distinct()
                .toList();
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        Limits.requireHessian(variables.length);
        if (access.model().ability(JavaCalls.class).isPresent()) {
            // Code whose values are noisy has noisy gradients too, which the smallest step would magnify.
            derivatives.measureNoise(
                    u,
                    variables,
                    () -> exactIfSmooth()
                            .flatMap(model -> model.gradient(u, variables))
                            .orElseGet(() -> gradient(u, variables)));
        }
        double[][] hessian = exactIfSmooth()
                .flatMap(model ->
                        model.hessian(u, variables, derivatives.stepOfGradients(u, ExactDerivatives.HESSIAN_STEP)))
                .orElseGet(() -> derivatives.hessian(u, variables));
        Arrays.stream(hessian).forEach(row -> finite(row, u));
        return hessian;
    }

    private double[] finite(double[] slopes, double[] u) {
        if (!Vectors.isFinite(slopes)) {
            throw noDerivative(u);
        }
        return slopes;
    }

    private NotANumberException noDerivative(double[] u) {
        return new NotANumberException((access.failedCalls().areCounted()
                        ? "a call failed, so there is"
                        : "the limit state is infinite, and so has")
                + " no derivative, at or next to "
                + access.transformation()
                        .names()
                        .describe(access.transformation().toPhysical(u)));
    }

    @Override
    public double precision(double[] u) {
        return derivatives.precision(u);
    }

    @Override
    public double step(double[] u) {
        return derivatives.step(u);
    }

    public RoundingErrors rounding() {
        return rounding;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return new ModelEvaluator(access, rounding, output, capacity, true);
    }

    /**
     * Gives the outputs of each block of a plan from samples drawn directly in physical space. Empty where the map
     * cannot draw so, or where the journal or the rule for failed calls needs to see each point.
     */
    Optional<LongFunction<ModelEvaluator.Draws>> directSamples(BlockPlan plan) {
        if (output != 0
                || access.failedCalls().areCounted()
                || access.model().ability(JournaledModel.class).isPresent()) {
            return Optional.empty();
        }
        return access.transformation().directSampler().map(sampler -> {
            ModelEvaluator evaluator = new ModelEvaluator(access, rounding, output, plan.capacity(), true);
            return block -> evaluator.draw(sampler, new NormalStream(plan.seed(block)), plan.size(block));
        });
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == Modes.class) {
            return modes.map(type::cast);
        }
        if (blackBox || output > 0) {
            return Optional.empty();
        }
        if (type == Branches.class) {
            return branches.map(type::cast);
        }
        if (type == Inexpensive.class) {
            return access.model()
                    .ability(VisibleFormula.class)
                    .map(formula -> type.cast((Inexpensive) () -> operations(formula)));
        }
        return access.model().ability(type);
    }

    private long operations(VisibleFormula formula) {
        return formula.operations()
                + OPERATIONS_PER_VARIABLE * dimension()
                + access.transformation().operations();
    }

    private record FormulaBranches(LimitState unsplit, List<String> unsplitChoices) implements Branches {}
}
