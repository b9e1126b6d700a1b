package io.betapoint.optimization;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Interval;
import io.betapoint.api.Monitor;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.api.design.Subproblem;
import io.betapoint.api.method.StoppedException;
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
import java.util.stream.IntStream;

/**
 * The deterministic problem of one cycle. Its constraints are the limit states' margins, and then the problem's own.
 */
final class Cycle implements Subproblem {
    private static final double TOLERANCE = 2e-4;

    private final Study study;
    private final Toolkit tools;
    private final Monitor monitor;
    private final Consumer<Cycle> listener;
    private final double[] start;
    private final Response objective;
    private final Map<String, List<Response>> constraints = new LinkedHashMap<>();
    private final List<BetapointException> undefined = new ArrayList<>();
    private double tolerance = TOLERANCE;
    private double[] design;
    private double[] best;

    /** Tells the listener of each new iterate. */
    Cycle(
            Study study,
            Toolkit tools,
            List<Tracker> trackers,
            double[] start,
            Monitor monitor,
            Consumer<Cycle> listener) {
        this.study = study;
        this.tools = tools;
        this.monitor = monitor;
        this.listener = listener;
        this.start = start.clone();
        design = this.start;
        best = this.start;
        objective = guarded(study.objective().orElseThrow());
        for (Tracker tracker : trackers) {
            tracker.beginCycle(start);
            Response margin = tracker.isAwake()
                    ? tools.strategy().call(strategy -> strategy.margin(tracker, start.clone()))
                    : tracker.rough();
            List<Response> all = new ArrayList<>(List.of(guarded(margin)));
            if (tracker.isAwake()) {
                tracker.others(start).forEach(other -> all.add(guarded(other)));
            }
            constraints.put(tracker.name(), all);
            tolerance = Math.max(tolerance, 3 * tracker.blur(start));
        }
        study.constraints()
                .forEach((name, constraint) ->
                        constraints.put(name, List.of(guarded(constraint.measured(0, unit(constraint))))));
    }

    /** What a tenth of the design is worth to a constraint, as a standard deviation is to a limit state. */
    private double unit(Response constraint) {
        double[] slopes = constraint.gradient(start);
        for (int j = 0; j < slopes.length; j++) {
            Interval range = bounds().get(j);
            slopes[j] *= (start[j] != 0 ? Math.abs(start[j]) : range.upper() - range.lower()) / 10;
        }
        double unit = Math.max(Vectors.norm(slopes), Math.abs(constraint.value(start)) / 100);
        return unit > 0 && Double.isFinite(unit) ? unit : 1;
    }

    /** Remembers, and gives NaN at a design that has no value. At the start that is the user's error. */
    private Response guarded(Response response) {
        Map<DoubleBuffer, double[]> values = new HashMap<>();
        Map<DoubleBuffer, double[]> gradients = new HashMap<>();
        objectToNoValue(response);
        return Response.of(
                at -> attempt(values, at, 1, () -> new double[] {response.value(at)})[0],
                at -> attempt(gradients, at, at.length, () -> response.gradient(at)));
    }

    private void objectToNoValue(Response response) {
        if (!Double.isFinite(response.value(start))) {
            throw new NotANumberException("a limit state or a constraint is infinite at the design "
                    + Findings.named(study, start) + "; start from another");
        }
    }

    private double[] attempt(Map<DoubleBuffer, double[]> known, double[] at, int length, Supplier<double[]> source) {
        if (monitor.cancelled()) {
            throw new StoppedException(new Warning(Stops.CANCELLED, "the optimization was cancelled"));
        }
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

    /** Why the first design without a value had none. */
    Optional<String> undefined() {
        return undefined.stream().findFirst().map(e -> String.valueOf(e.getMessage()));
    }

    double[] design() {
        return design.clone();
    }

    /** The best design so far, for a cycle that was stopped. Its values are known. */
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
    boolean hasRivals(String name, double margin) {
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
        if (reached.length != start.length
                || IntStream.range(0, reached.length)
                        .anyMatch(j -> !bounds().get(j).contains(reached[j]))) {
            throw new IllegalArgumentException("its design is not within the bounds: " + Arrays.toString(reached));
        }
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
        return tools.option(Optimizer.class, option);
    }
}
