package io.betapoint.optimization;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Interval;
import io.betapoint.api.Monitor;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.api.design.Subproblem;
import io.betapoint.numerics.Vectors;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * The deterministic problem of one cycle. Its constraints are the limit states' margins, and then the problem's own.
 */
final class CycleSubproblem implements Subproblem {
    /**
     * The violation allowed in a margin: a fifth of the tolerance on beta, so that a converged design passes
     * assessment.
     */
    private static final double MIN_TOLERANCE = 2e-4;

    /** For a model that rounds, the tolerance is this multiple of the rounding in beta, which no optimizer can beat. */
    private static final int TOLERANCE_PER_PRECISION = 3;

    private final Study study;
    private final OptimizationSettings settings;
    private final Monitor monitor;
    private final Consumer<CycleSubproblem> listener;
    private final double[] start;
    private final Response objective;
    private final Map<String, List<Response>> constraints = new LinkedHashMap<>();
    private final List<BetapointException> undefined = new ArrayList<>();
    private double tolerance = MIN_TOLERANCE;
    private double[] design;
    private double[] best;

    /**
     * @param listener is told of each design that the optimizer accepts
     */
    CycleSubproblem(
            Study study,
            OptimizationSettings settings,
            List<ProbabilisticConstraint> limitStates,
            double[] start,
            Monitor monitor,
            Consumer<CycleSubproblem> listener) {
        this.study = study;
        this.settings = settings;
        this.monitor = monitor;
        this.listener = listener;
        this.start = start.clone();
        design = this.start;
        best = this.start;
        objective = cached(study.objective().orElseThrow());
        for (ProbabilisticConstraint limitState : limitStates) {
            limitState.beginCycle(start);
            Response margin = limitState.isSearched()
                    ? settings.strategy().call(strategy -> strategy.margin(limitState, start.clone()))
                    : limitState.screeningMargin();
            List<Response> all = new ArrayList<>(List.of(cached(margin)));
            if (limitState.isSearched()) {
                limitState.branchConstraints(start).forEach(other -> all.add(cached(other)));
            }
            constraints.put(limitState.name(), all);
            tolerance = Math.max(tolerance, TOLERANCE_PER_PRECISION * limitState.betaPrecision(start));
        }
        study.constraints()
                .forEach((name, constraint) ->
                        constraints.put(name, List.of(cached(constraint.measured(0, constraintUnit(constraint))))));
    }

    /**
     * The unit of a deterministic constraint: its change when the design moves by a tenth, but at least 1% of its
     * value. This makes it comparable with a margin in units of beta.
     */
    private double constraintUnit(Response constraint) {
        double[] slopes = constraint.gradient(start);
        for (int j = 0; j < slopes.length; j++) {
            Interval range = bounds().get(j);
            slopes[j] *= (start[j] != 0 ? Math.abs(start[j]) : range.upper() - range.lower()) / 10;
        }
        double unit = Math.max(Vectors.norm(slopes), Math.abs(constraint.value(start)) / 100);
        return unit > 0 && Double.isFinite(unit) ? unit : 1;
    }

    /** Caches a response, and makes it NaN where the model has no value. At the start design that is an error. */
    private Response cached(Response response) {
        Map<DoubleBuffer, double[]> values = new HashMap<>();
        Map<DoubleBuffer, double[]> gradients = new HashMap<>();
        requireFiniteAtStart(response);
        return Response.of(
                at -> lookUp(values, at, 1, () -> new double[] {response.value(at)})[0],
                at -> lookUp(gradients, at, at.length, () -> response.gradient(at)));
    }

    private void requireFiniteAtStart(Response response) {
        if (!Double.isFinite(response.value(start))) {
            throw new NotANumberException("a limit state or a constraint is infinite at the design "
                    + OptimumBuilder.named(study, start) + "; start from another");
        }
    }

    private double[] lookUp(Map<DoubleBuffer, double[]> known, double[] at, int length, Supplier<double[]> source) {
        StopReasons.throwIfCancelled(monitor);
        return known.computeIfAbsent(DoubleBuffer.wrap(at.clone()), any -> {
                    try {
                        return source.get();
                    } catch (NotANumberException | BadInputException e) {
                        if (Arrays.equals(at, start)) {
                            throw e;
                        }
                        undefined.add(e);
                        return DoubleStream.generate(() -> Double.NaN)
                                .limit(length)
                                .toArray();
                    }
                })
                .clone();
    }

    /** The error at the first design that had no value, if there was one. */
    Optional<String> undefined() {
        return undefined.stream().findFirst().map(e -> String.valueOf(e.getMessage()));
    }

    double[] design() {
        return design.clone();
    }

    /** The best design so far, for a cycle that was stopped. Its values are cached, so reporting it costs no call. */
    double[] best() {
        return best.clone();
    }

    boolean hasMoved() {
        return !Arrays.equals(design, start);
    }

    double margin(String name, double[] at) {
        return least(Objects.requireNonNull(constraints.get(name)), at);
    }

    /** Whether more than one branch of a limit state has a margin below this. */
    boolean hasSeveralBranches(String name, double margin) {
        return Objects.requireNonNull(constraints.get(name)).stream()
                        .filter(each -> each.value(design) < margin)
                        .count()
                > 1;
    }

    private static double least(List<Response> responses, double[] at) {
        return responses.stream().mapToDouble(each -> each.value(at)).min().orElseThrow();
    }

    double leastMargin(double[] at) {
        return least(constraints(), at);
    }

    @Override
    public List<Interval> bounds() {
        return study.bounds();
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public Response objective() {
        return objective;
    }

    @Override
    public List<Response> constraints() {
        return constraints.values().stream().flatMap(List::stream).toList();
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public void accept(double[] reached) {
        PlainSubproblem.requireWithin(bounds(), reached);
        if (Arrays.equals(reached, design)) {
            return;
        }
        double violation = Math.max(tolerance, -leastMargin(reached));
        double least = Math.max(tolerance, -leastMargin(best));
        double value = objective.value(reached);
        if (!Double.isFinite(violation + value)) {
            throw new IllegalArgumentException("its design has no value: " + Arrays.toString(reached));
        }
        design = reached.clone();
        if (violation < least || (violation == least && value < objective.value(best))) {
            best = design;
        }
        listener.accept(this);
    }

    @Override
    public Optional<Spec> option(Option option) {
        return settings.option(Optimizer.class, option);
    }
}
