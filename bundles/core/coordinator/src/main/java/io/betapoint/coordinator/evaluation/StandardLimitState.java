package io.betapoint.coordinator.evaluation;

import io.betapoint.api.Analysis;
import io.betapoint.api.FailureSystem;
import io.betapoint.api.Limits;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.calls.Ledger;
import io.betapoint.coordinator.space.Transform;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** g(u) on the real model. */
public final class StandardLimitState implements LimitState {
    private final Transform transform;
    private final Model model;
    private final Meter meter;
    private final boolean blackBox;
    private final ValueCache cache;
    private final Optional<FailedCalls> bounded;
    private final Rounding rounding;
    private final Derivatives derivatives;
    private final Optional<ExactDerivatives> exact;

    private final int output;
    private final Optional<Modes> modes;

    /** With the precision that the model shows, and a failed call thrown. */
    public StandardLimitState(
            Transform transform, Model model, Optional<FailureSystem> system, Meter meter, boolean blackBox) {
        this(transform, model, system, meter, Analysis.defaults().withBlackBox(blackBox), Optional.empty());
    }

    /** Takes a model whose first output is g, followed by the modes of the system if there is one. */
    public StandardLimitState(
            Transform transform,
            Model model,
            Optional<FailureSystem> system,
            Meter meter,
            Analysis analysis,
            Optional<FailedCalls> bounded) {
        this.transform = transform;
        this.model = model;
        this.meter = meter;
        this.blackBox = analysis.blackBox();
        this.bounded = bounded;
        this.rounding = new Rounding(transform, model, analysis);
        this.output = 0;
        this.cache = new ValueCache(dimension(), model.outputs().size(), capacity -> evaluator(capacity, false), meter);
        this.derivatives = new Derivatives(cache, output, rounding, dimension());
        this.exact = exactDerivatives();
        this.modes = system.map(given -> new SystemModes(
                List.copyOf(given.modes().keySet()),
                given.cutSets(),
                IntStream.rangeClosed(1, given.modes().size())
                        .<LimitState>mapToObj(k -> new StandardLimitState(this, k))
                        .toList()));
    }

    private StandardLimitState(StandardLimitState system, int output) {
        this.transform = system.transform;
        this.model = system.model;
        this.meter = system.meter;
        this.blackBox = system.blackBox;
        this.bounded = system.bounded;
        this.rounding = system.rounding;
        this.output = output;
        this.cache = system.cache;
        this.derivatives = new Derivatives(cache, output, rounding, dimension());
        this.exact = exactDerivatives();
        this.modes = Optional.empty();
    }

    private Optional<ExactDerivatives> exactDerivatives() {
        double[] weights = new double[model.outputs().size()];
        weights[output] = 1;
        return model.ability(Differentiable.class)
                .filter(offered -> !blackBox)
                .map(offered -> new ExactDerivatives(transform, offered, weights, meter));
    }

    @Override
    public int dimension() {
        return transform.dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return cache.values(Batch.of(points), output, "model calls");
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        // A formula can have a derivative where it has no value: log(x) at x < 0.
        if (exact.isPresent() && !Double.isFinite(value(u)) && bounded.isPresent()) {
            throw noDerivative(u);
        }
        Optional<double[]> given = exact.flatMap(model -> model.gradient(u, variables));
        given.ifPresent(gradient -> derivatives.learn(variables, gradient));
        return given.orElseGet(() -> finite(derivatives.gradient(u, variables), u));
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        Limits.requireHessian(variables.length);
        double[][] hessian = exact.flatMap(
                        model -> model.hessian(u, variables, derivatives.stepOfGradients(u, ExactDerivatives.STEP)))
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
        return new NotANumberException(
                (bounded.isPresent() ? "a call failed, so there is" : "the limit state is infinite, and so has")
                        + " no derivative, at or next to "
                        + transform.marginals().names().describe(transform.toPhysical(u)));
    }

    @Override
    public double precision(double[] u) {
        return derivatives.precision(u);
    }

    @Override
    public double step(double[] u) {
        return derivatives.step(u);
    }

    public Rounding rounding() {
        return rounding;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return evaluator(capacity, true);
    }

    /** An evaluator that may draw its own samples, since nothing here needs to see them in standard space. */
    Optional<ModelEvaluator> drawing(int capacity) {
        boolean plain = output == 0
                && bounded.isEmpty()
                && model.ability(Ledger.class).isEmpty()
                && transform.copula().pairs().isEmpty();
        return plain
                ? Optional.of(new ModelEvaluator(transform, model, meter, bounded, output, capacity, true))
                : Optional.empty();
    }

    private Evaluator evaluator(int capacity, boolean samples) {
        Evaluator evaluator = new ModelEvaluator(transform, model, meter, bounded, output, capacity, samples);
        return output == 0 ? rounding.watching(evaluator) : evaluator;
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == Modes.class) {
            return modes.map(type::cast);
        }
        return blackBox || output > 0 ? Optional.empty() : model.ability(type);
    }

    private record SystemModes(List<String> names, List<List<Integer>> cutSets, List<LimitState> modes)
            implements Modes {
        @Override
        public LimitState mode(int index) {
            return modes.get(index);
        }
    }
}
