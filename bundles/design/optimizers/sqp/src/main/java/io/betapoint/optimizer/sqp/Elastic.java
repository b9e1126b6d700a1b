package io.betapoint.optimizer.sqp;

import io.betapoint.api.Interval;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The problem of least violation: one more variable, by which every constraint is relaxed, is minimized. */
final class Elastic implements Subproblem {
    private final Subproblem whole;
    private final double[] start;
    private final List<Interval> bounds;

    Elastic(Subproblem whole, Iterate from) {
        this.whole = whole;
        double violation = Iterate.violation(whole, from.design());
        double relaxed = Double.isFinite(violation) ? violation : 1;
        start = append(from.design(), relaxed);
        bounds = Stream.concat(whole.bounds().stream(), Stream.of(new Interval(0, 10 * relaxed)))
                .toList();
    }

    static double[] design(double[] point) {
        return Arrays.copyOf(point, point.length - 1);
    }

    private static double[] append(double[] numbers, double last) {
        return DoubleStream.concat(Arrays.stream(numbers), DoubleStream.of(last))
                .toArray();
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
        return relaxed(Response.of(design -> 0, design -> new double[design.length]));
    }

    @Override
    public List<Response> constraints() {
        return whole.constraints().stream().map(Elastic::relaxed).toList();
    }

    private static Response relaxed(Response response) {
        return Response.of(
                point -> response.value(design(point)) + point[point.length - 1],
                point -> append(response.gradient(design(point)), 1));
    }

    @Override
    public double tolerance() {
        return whole.tolerance() / 2;
    }

    @Override
    public void accept(double[] point) {
        whole.accept(design(point));
    }

    @Override
    public Optional<Spec> option(Option option) {
        return whole.option(option);
    }
}
