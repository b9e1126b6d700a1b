package io.betapoint.coordinator.evaluation;

import io.betapoint.api.model.Block;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Forward differences for the gradient and the Hessian. At the same step, the Hessian reuses the gradient's n points
 * and costs n (n + 1) / 2 more, the count that Yin and Du (2022) give. A negative step gives backward differences.
 */
final class FiniteDifferences {

    private final ValueCache cache;
    private final int output;

    FiniteDifferences(ValueCache cache, int output) {
        this.cache = cache;
        this.output = output;
    }

    /** The centre, and then a step in each variable. */
    static PointBatch gradientPoints(double[] u, int[] variables, double step) {
        return new Stencil(u, variables, step, variables.length + 1);
    }

    /** A variable whose step leads to a failed call is stepped the other way. */
    double[] gradient(double[] u, int[] variables, double step) {
        PointBatch stencil = gradientPoints(u, variables, step);
        double[] values = cache.valuesOrNaN(stencil, output, "gradient");
        double[] gradient = new double[variables.length];
        Arrays.setAll(gradient, k -> (values[k + 1] - values[0]) / step);
        int[] lacking = IntStream.range(0, gradient.length)
                .filter(k -> !Double.isFinite(gradient[k]))
                .toArray();
        if (!Double.isFinite(values[0])) {
            cache.requireValues(stencil, values);
        } else if (lacking.length > 0) {
            int[] turned = Arrays.stream(lacking).map(k -> variables[k]).toArray();
            double[] back = cache.values(new Stencil(u, turned, -step, turned.length + 1), output, "gradient");
            IntStream.range(0, turned.length).forEach(k -> gradient[lacking[k]] = (values[0] - back[k + 1]) / step);
        }
        return gradient;
    }

    double[][] hessian(double[] u, int[] variables, double step) {
        int n = variables.length;
        double[] values = cache.values(new Stencil(u, variables, step, 1 + n + n * (n + 1) / 2), output, "Hessian");
        double[][] hessian = new double[n][n];
        int next = n + 1;
        for (int a = 0; a < n; a++) {
            for (int b = 0; b <= a; b++) {
                double other = a == b ? values[0] - values[next++] : values[next++] - values[b + 1];
                double first = values[a + 1] - values[0];
                hessian[a][b] = (a == b ? first - other : other - first) / (step * step);
                hessian[b][a] = hessian[a][b];
            }
        }
        return hessian;
    }

    /**
     * The points in order: the centre, a step forward in each variable, and then one point for each entry of the
     * Hessian's lower triangle, row by row. That point is a step forward in both variables or, on the diagonal, a step
     * back.
     */
    private static final class Stencil implements PointBatch {
        private final double[] centre;
        private final PointHash atCentre;
        private final int[] variables;
        private final double step;
        private final int size;

        Stencil(double[] centre, int[] variables, double step, int size) {
            this.step = step;
            this.centre = centre;
            this.atCentre = PointHash.of(centre);
            this.variables = variables;
            this.size = size;
        }

        private List<Move> moves(int index) {
            if (index <= variables.length) {
                return index == 0 ? List.of() : List.of(move(index - 1, step));
            }
            int cell = index - variables.length - 1;
            int a = (int) ((Math.sqrt(8.0 * cell + 1) - 1) / 2);
            int b = cell - a * (a + 1) / 2;
            return a == b ? List.of(move(a, -step)) : List.of(move(a, step), move(b, step));
        }

        private Move move(int k, double by) {
            return new Move(variables[k], centre[variables[k]] + by);
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public PointHash hash(int index) {
            PointHash point = atCentre;
            for (Move move : moves(index)) {
                point = point.moved(move.variable(), centre[move.variable()], move.to());
            }
            return point;
        }

        @Override
        public void write(Collection<Integer> indices, Block block) {
            for (int i = 0; i < centre.length; i++) {
                Arrays.fill(block.row(i), 0, block.size(), centre[i]);
            }
            int slot = 0;
            for (int index : indices) {
                for (Move move : moves(index)) {
                    block.row(move.variable())[slot] = move.to();
                }
                slot++;
            }
        }
    }

    private record Move(int variable, double to) {}
}
