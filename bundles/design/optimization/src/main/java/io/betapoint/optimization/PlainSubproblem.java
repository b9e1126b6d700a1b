package io.betapoint.optimization;

import io.betapoint.api.Interval;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A smooth problem that a complete strategy hands to the optimizer. Its functions call no model. */
final class PlainSubproblem implements Subproblem {
    private final List<Interval> bounds;
    private final double[] start;
    private final Response objective;
    private final List<Response> constraints;
    private final double tolerance;
    private final OptimizationSettings settings;
    private double[] reached;

    PlainSubproblem(
            List<Interval> bounds,
            double[] start,
            Response objective,
            List<Response> constraints,
            double tolerance,
            OptimizationSettings settings) {
        this.bounds = List.copyOf(bounds);
        this.start = start.clone();
        this.objective = objective;
        this.constraints = List.copyOf(constraints);
        this.tolerance = tolerance;
        this.settings = settings;
        reached = this.start;
    }

    /** Throws unless an optimizer's point has a value for each variable, within its bounds. */
    static void requireWithin(List<Interval> bounds, double[] point) {
        if (point.length != bounds.size()
                || IntStream.range(0, point.length).anyMatch(j -> !bounds.get(j).contains(point[j]))) {
            throw new IllegalArgumentException("its design is not within the bounds: " + Arrays.toString(point));
        }
    }

    double[] reached() {
        return reached.clone();
    }

    @Override
    public List<Interval> bounds() {
        return bounds;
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
        return constraints;
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public void accept(double[] design) {
        requireWithin(bounds, design);
        reached = design.clone();
    }

    @Override
    public Optional<Spec> option(Option option) {
        return settings.option(Optimizer.class, option);
    }
}
