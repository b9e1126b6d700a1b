package org.example.services;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.Tangent;
import io.betapoint.pluginkit.LinearSystem;
import java.util.Arrays;
import java.util.List;

/** A solver: Newton's method on u + lambda grad g = 0 and g = 0. Its point is not always the nearest. */
public final class NewtonSolver implements Solver {
    @Override
    public String summary() {
        return "Newton's method on the conditions of a design point";
    }

    @Override
    public Search search(LimitState g, Context context) {
        int n = g.dimension();
        double[] u = g.start();
        double lambda = 0;
        for (int iteration = 0; iteration < 30; iteration++) {
            double[] gradient = g.gradient(u);
            double[][] hessian = g.hessian(u);
            double[][] matrix = new double[n + 1][n + 1];
            double[] right = new double[n + 1];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    matrix[i][j] = (i == j ? 1 : 0) + lambda * hessian[i][j];
                }
                matrix[i][n] = gradient[i];
                matrix[n][i] = gradient[i];
                right[i] = -u[i];
            }
            right[n] = -g.value(u);
            // The solution holds the step, and then the new multiplier.
            double[] step = LinearSystem.solve(matrix, right).orElse(null);
            if (step == null) {
                return Search.failed(new Warning("zero-gradient", "Newton's equations are singular"));
            }
            lambda = step[n];
            if (length(Arrays.copyOf(step, n)) < 1e-4) {
                return Search.found(List.of(new Tangent(u, gradient, Math.signum(lambda) * length(u))));
            }
            double[] from = u;
            u = new double[n];
            Arrays.setAll(u, i -> from[i] + step[i]);
        }
        return Search.failed(new Warning("not-converged", "no design point after 30 steps"));
    }

    private static double length(double[] vector) {
        return Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
    }
}
