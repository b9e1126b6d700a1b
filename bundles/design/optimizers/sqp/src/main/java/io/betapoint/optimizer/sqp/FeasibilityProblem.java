package io.betapoint.optimizer.sqp;

import io.betapoint.api.Interval;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The problem of least violation, in the design d and one more variable s:
 *
 * <pre>
 * minimize s   subject to   c_k(d) + s &gt;= 0,   s &gt;= 0
 * </pre>
 */
final class FeasibilityProblem implements Subproblem {

    /**
     * The variable s needs a finite upper bound. This multiple of the starting violation is never active in a descent.
     */
    private static final int MAX_VIOLATION_GROWTH = 10;

    private final Subproblem original;
    private final double[] start;
    private final List<Interval> bounds;
    private final List<Response> constraints;

    FeasibilityProblem(Subproblem original, DesignIterate from) {
        this.original = original;
        double violation = from.violation();
        double relaxed = Double.isFinite(violation) ? violation : 1;
        start = append(from.design(), relaxed);
        bounds = Stream.concat(original.bounds().stream(), Stream.of(new Interval(0, MAX_VIOLATION_GROWTH * relaxed)))
                .toList();
        constraints =
                original.constraints().stream().map(FeasibilityProblem::relaxed).toList();
    }

    static double[] design(double[] point) {
        return Arrays.copyOf(point, point.length - 1);
    }

    private static double[] append(double[] numbers, double last) {
        double[] longer = Arrays.copyOf(numbers, numbers.length + 1);
        longer[numbers.length] = last;
        return longer;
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
        return constraints;
    }

    private static Response relaxed(Response response) {
        return Response.of(
                point -> response.value(design(point)) + point[point.length - 1],
                point -> append(response.gradient(design(point)), 1));
    }

    @Override
    public double tolerance() {
        return original.tolerance() / 2;
    }

    @Override
    public void accept(double[] point) {
        original.accept(design(point));
    }

    @Override
    public Optional<Spec> option(Option option) {
        return original.option(option);
    }
}
