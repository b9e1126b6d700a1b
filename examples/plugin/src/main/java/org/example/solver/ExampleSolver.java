package org.example.solver;

import io.betapoint.api.Option;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.Tangent;
import java.util.List;
import java.util.stream.IntStream;

/** The iteration of Hasofer, Lind, Rackwitz and Fiessler, with each step cut short so that it does not oscillate. */
public final class ExampleSolver implements Solver {
    private static final Option RELAXATION =
            Option.number("relaxation", 0.01, 1, "The share of each step to take").byDefault("0.7");
    private static final int MOST_STEPS = 200;
    private static final double TOLERANCE = 1e-4;

    @Override
    public String summary() {
        return "HL-RF with relaxed steps";
    }

    @Override
    public List<Option> options() {
        return List.of(RELAXATION);
    }

    @Override
    public Search search(LimitState g, Context context) {
        double relaxation = context.number(RELAXATION);
        double[] u = g.start();
        for (int k = 0; k < MOST_STEPS; k++) {
            double[] gradient = g.gradient(u);
            double slope = Math.sqrt(dot(gradient, gradient));
            if (slope == 0) {
                return Search.failed(new Warning("zero-gradient", "the limit state is flat where the search stands"));
            }
            // The tangent plane's signed distance from the origin, and the step to its nearest point.
            double beta = (g.value(u) - dot(gradient, u)) / slope;
            double[] step = plus(plus(new double[u.length], -beta / slope, gradient), -1, u);
            if (Math.sqrt(dot(step, step)) < TOLERANCE) {
                return Search.found(List.of(new Tangent(u, gradient, beta)));
            }
            u = plus(u, relaxation, step);
        }
        return Search.failed(new Warning("not-converged", "no design point after " + MOST_STEPS + " steps"));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double[] plus(double[] a, double factor, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] + factor * b[i]).toArray();
    }
}
