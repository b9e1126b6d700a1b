package io.betapoint.optimization.verified;

import io.betapoint.api.Interval;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Response;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The {@link DesignModel} about one design, solved within a box. Where the box holds no feasible design, the solution
 * violates only what the start violates, and that as little as it can.
 */
final class ApproximateProblem {
    /** How far a margin may be below zero and still hold. It is 0.7% of pf at a beta of 3. */
    static final double TOLERANCE = 2e-3;

    /**
     * The price of one unit of beta in violation, in changes of the objective over a unit of the design. The true price
     * is near the scatter of the resistance, and so far below 1.
     */
    private static final double PENALTY = 30;

    /** The optimizer works to this share of the tolerance. */
    private static final double SOLVED_SHARE = 0.05;

    private final DesignTask task;
    private final DesignCoordinates coordinates;
    private final Response objective;
    private final List<Response> margins;
    private final double scale;

    ApproximateProblem(DesignTask task, DesignModel model) {
        this(task, model, 0);
    }

    /** The problem with each approximated margin raised by what a move of the design by this share could gain. */
    ApproximateProblem(DesignTask task, DesignModel model, double leeway) {
        this.task = task;
        coordinates = model.coordinates;
        objective = model.objective();
        double[] point = model.point();
        margins = model.margins().entrySet().stream()
                .flatMap(each -> each.getValue().stream()
                        .map(margin -> leeway == 0 || model.isExact(each.getKey())
                                ? margin
                                : margin.measured(-leeway * model.coordinates.change(margin.gradient(point)), 1)))
                .toList();
        double[] slopes = objective.gradient(point);
        double change = coordinates.change(slopes) + Math.abs(slopes[coordinates.size()]);
        double size = Math.abs(objective.value(point));
        // At a stationary point of the objective its slopes give no scale.
        scale = Math.max(change, 1e-3 * size) > 0 ? Math.max(change, 1e-3 * size) : 1;
    }

    /** The change of the objective against which a gain is measured: its own size, or less if it hardly changes. */
    double scale(TrialDesign at) {
        return Math.max(1e-3 * scale, Math.min(scale, Math.abs(at.objective())));
    }

    TrialDesign evaluate(double[] point) {
        double violation = margins.stream()
                .mapToDouble(margin -> Math.max(0, -margin.value(point) - TOLERANCE))
                .sum();
        double value = objective.value(point);
        return Double.isNaN(value + violation)
                ? new TrialDesign(point, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
                : new TrialDesign(point, value, violation);
    }

    /** The furthest that the design would have to move to meet any one constraint, in the coordinates' units. */
    double distanceToFeasible(double[] point) {
        return margins.stream()
                .filter(margin -> margin.value(point) < -TOLERANCE)
                .mapToDouble(margin -> -margin.value(point) / coordinates.change(margin.gradient(point)))
                .max()
                .orElse(0);
    }

    /** The best point of a box, with all variables taken as continuous. One whose bounds are equal is held. */
    TrialDesign solve(double[] from, double[] lower, double[] upper) {
        double[] start = IntStream.range(0, from.length)
                .mapToDouble(j -> Math.max(lower[j], Math.min(upper[j], from[j])))
                .toArray();
        int[] free =
                IntStream.range(0, from.length).filter(j -> lower[j] < upper[j]).toArray();
        TrialDesign first = evaluate(start);
        if (free.length == 0 || !Double.isFinite(first.objective())) {
            return first;
        }
        TrialDesign strict = solve(first, free, lower, upper, false);
        return strict.isFeasible() || first.isFeasible() ? strict : solve(first, free, lower, upper, true);
    }

    /** With {@code elastic}, each constraint that is violated at the start may stay so, at a price. */
    private TrialDesign solve(TrialDesign first, int[] free, double[] lower, double[] upper, boolean elastic) {
        double[] start = first.point();
        // The optimizer's variables are the free coordinates' positions in the box, and then the violations.
        // Each runs from -1 to 1, since an optimizer may treat a positive variable as a size.
        double[] widths =
                Arrays.stream(free).mapToDouble(j -> (upper[j] - lower[j]) / 2).toArray();
        UnaryOperator<double[]> point = x -> {
            double[] y = start.clone();
            for (int k = 0; k < free.length; k++) {
                y[free[k]] = x[k] >= 1 ? upper[free[k]] : lower[free[k]] + (x[k] + 1) * widths[k];
            }
            return y;
        };
        double[] violations = margins.stream()
                .mapToDouble(margin -> elastic ? -margin.value(start) : 0)
                .toArray();
        int size = free.length
                + (int) Arrays.stream(violations).filter(each -> each > 0).count();
        Function<Response, Response> moved = function -> Response.of(x -> function.value(point.apply(x)), x -> {
            double[] slopes = function.gradient(point.apply(x));
            return IntStream.range(0, size)
                    .mapToDouble(k -> k < free.length ? slopes[free[k]] * widths[k] : 0)
                    .toArray();
        });
        double[] x = new double[size];
        Arrays.setAll(x, k -> k < free.length ? Math.min(1, (start[free[k]] - lower[free[k]]) / widths[k] - 1) : 0);
        double[] prices = new double[size];
        List<Response> constraints = new ArrayList<>();
        for (int m = 0, slack = free.length; m < margins.size(); m++) {
            double[] weights = new double[size];
            if (violations[m] > 0) {
                weights[slack] = Math.max(violations[m], TOLERANCE);
                prices[slack] = PENALTY * weights[slack++];
            }
            constraints.add(plus(
                    moved.apply(margins.get(m).measured(-Arrays.stream(weights).sum(), 1)), weights));
        }
        Response cost = plus(moved.apply(objective.measured(first.objective(), scale)), prices);
        List<Interval> box = Collections.nCopies(size, new Interval(-1, 1));
        TrialDesign solved = evaluate(point.apply(task.minimize(box, x, cost, constraints, SOLVED_SHARE * TOLERANCE)));
        return solved.violation() <= first.violation() + TOLERANCE ? solved : first;
    }

    private static Response plus(Response function, double[] weights) {
        return Response.of(
                x -> function.value(x) + Vectors.dot(weights, x), x -> Vectors.plus(function.gradient(x), 1, weights));
    }
}
