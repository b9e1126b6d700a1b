package io.betapoint.optimizer.sqp;

import io.betapoint.api.Interval;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Subproblem;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A subproblem whose variables all have the same bounds. */
final class BoxProblem implements Subproblem {
    private final Response objective;
    private final List<Response> constraints;
    private final List<Interval> bounds;
    private final double[] start;
    private final boolean tight;
    private double[] design;

    BoxProblem(Response objective, List<Response> constraints, Interval range, double[] start, boolean tight) {
        this.objective = objective;
        this.constraints = new ArrayList<>(constraints);
        this.bounds = Collections.nCopies(start.length, range);
        this.start = start;
        this.tight = tight;
        this.design = start;
    }

    /** A problem with tight tolerances, whose gradients are central differences. */
    static BoxProblem of(double lower, double upper, double[] start, ToDoubleFunction<double[]> objective) {
        return new BoxProblem(response(objective), List.of(), new Interval(lower, upper), start, true);
    }

    BoxProblem with(ToDoubleFunction<double[]> constraint) {
        constraints.add(response(constraint));
        return this;
    }

    private static Response response(ToDoubleFunction<double[]> function) {
        return Response.of(
                function,
                at -> IntStream.range(0, at.length)
                        .mapToDouble(j -> {
                            double step = 1e-6 * Math.max(0.1, Math.abs(at[j]));
                            double[] axis = OrthonormalBasis.axis(at.length, j);
                            return (function.applyAsDouble(Vectors.plus(at, step, axis))
                                            - function.applyAsDouble(Vectors.plus(at, -step, axis)))
                                    / (2 * step);
                        })
                        .toArray());
    }

    double[] design() {
        return design;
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
        return tight ? 1e-7 : 2e-4;
    }

    @Override
    public void accept(double[] reached) {
        design = reached.clone();
    }

    @Override
    public Optional<Spec> option(Option option) {
        return tight && option.name().equals("optimality")
                ? Optional.of(Spec.of(1e-10))
                : option.defaultValue().map(Spec::of);
    }
}
