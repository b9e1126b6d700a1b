package io.betapoint.coordinator.evaluation;

import io.betapoint.api.model.Block;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Derivatives from values alone. Gradient and Hessian share one step, so the Hessian reuses the gradient's n points and
 * costs n (n + 1) / 2 more, as Yin and Du count it.
 */
final class Differences {
    /** In standard deviations: small enough for a forward difference, large enough to be squared. */
    private static final double STEP = 0x1p-11;

    private final ValueCache cache;
    private final int output;

    Differences(ValueCache cache, int output) {
        this.cache = cache;
        this.output = output;
    }

    double[] gradient(double[] u, int[] variables) {
        double[] values = cache.values(new Stencil(u, variables, variables.length + 1), output, "gradient");
        double[] gradient = new double[variables.length];
        Arrays.setAll(gradient, k -> (values[k + 1] - values[0]) / STEP);
        return gradient;
    }

    double[][] hessian(double[] u, int[] variables) {
        int n = variables.length;
        double[] values = cache.values(new Stencil(u, variables, 1 + n + n * (n + 1) / 2), output, "Hessian");
        double[][] hessian = new double[n][n];
        int next = n + 1;
        for (int a = 0; a < n; a++) {
            for (int b = 0; b <= a; b++) {
                double other = a == b ? values[0] - values[next++] : values[next++] - values[b + 1];
                double first = values[a + 1] - values[0];
                hessian[a][b] = (a == b ? first - other : other - first) / (STEP * STEP);
                hessian[b][a] = hessian[a][b];
            }
        }
        return hessian;
    }

    /**
     * The centre; a step forward in each variable; and then, row by row of the lower triangle, a step forward in both
     * of two variables or, on the diagonal, a step back.
     */
    private static final class Stencil implements Batch {
        private final double[] centre;
        private final Fingerprint atCentre;
        private final int[] variables;
        private final int size;

        Stencil(double[] centre, int[] variables, int size) {
            this.centre = centre;
            this.atCentre = Fingerprint.of(centre);
            this.variables = variables;
            this.size = size;
        }

        private List<Move> moves(int index) {
            if (index <= variables.length) {
                return index == 0 ? List.of() : List.of(move(index - 1, STEP));
            }
            int cell = index - variables.length - 1;
            int a = (int) ((Math.sqrt(8.0 * cell + 1) - 1) / 2);
            int b = cell - a * (a + 1) / 2;
            return a == b ? List.of(move(a, -STEP)) : List.of(move(a, STEP), move(b, STEP));
        }

        private Move move(int k, double step) {
            return new Move(variables[k], centre[variables[k]] + step);
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public Fingerprint fingerprint(int index) {
            Fingerprint point = atCentre;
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
