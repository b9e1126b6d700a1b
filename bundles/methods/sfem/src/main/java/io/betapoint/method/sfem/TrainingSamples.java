package io.betapoint.method.sfem;

import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The affine coefficients at the samples over which the fit takes its expectations (Eq. 16 and 17 of the paper).
 * Samples at which the model has no solution are left out.
 */
final class TrainingSamples {
    final int size;

    /** Holds a row for each stiffness term, followed by a row for each load term. */
    final double[][] coefficients;

    private final AffineModel model;

    TrainingSamples(AffineProblem problem, Block u) {
        model = problem.model();
        coefficients = new double[problem.coefficients()][u.size()];
        Block chunk = Block.of(u.variables(), AmplitudeSolver.CHUNK_SIZE);
        Block x = Block.of(u.variables(), AmplitudeSolver.CHUNK_SIZE);
        Block values = Block.of(coefficients.length, AmplitudeSolver.CHUNK_SIZE);
        Evaluator evaluator = model.coefficients(AmplitudeSolver.CHUNK_SIZE);
        int kept = 0;
        for (int from = 0; from < u.size(); from += AmplitudeSolver.CHUNK_SIZE) {
            ReducedOrderModel.copyChunk(u, from, chunk);
            problem.toPhysical(chunk, x);
            values.resize(x.size());
            evaluator.evaluate(x, values);
            for (int s = 0; s < x.size(); s++) {
                double[] point = values.point(s);
                if (Vectors.isFinite(point)) {
                    for (int row = 0; row < point.length; row++) {
                        coefficients[row][kept] = point[row];
                    }
                    kept++;
                }
            }
        }
        size = kept;
        Arrays.setAll(coefficients, row -> Arrays.copyOf(coefficients[row], size));
    }

    /** Returns the mean of each stiffness coefficient times a weight for each sample, as in Eq. 11. */
    double[] stiffnessMeans(double[] weights) {
        return means(0, model.stiffnessTerms(), weights);
    }

    double[] loadMeans(double[] weights) {
        return means(model.stiffnessTerms(), coefficients.length, weights);
    }

    private double[] means(int from, int to, double[] weights) {
        return IntStream.range(from, to)
                .mapToDouble(row -> Vectors.dot(coefficients[row], weights) / size)
                .toArray();
    }

    /** Returns, for each sample, the sum of the stiffness coefficients times a weight for each term, as in Eq. 13. */
    double[] stiffnessSum(double[] byTerm) {
        return sum(0, byTerm);
    }

    double[] loadSum(double[] byTerm) {
        return sum(model.stiffnessTerms(), byTerm);
    }

    private double[] sum(int first, double[] byTerm) {
        double[] sums = new double[size];
        RowArithmetic.addWeighted(sums, byTerm, coefficients, first, size);
        return sums;
    }

    double[] ones() {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Solves the amplitudes of these samples, and returns a row for each basis vector. */
    double[][] amplitudes(ReducedBasis basis) {
        double[][] all = new double[basis.size()][size];
        AmplitudeSolver solver = new AmplitudeSolver(basis);
        Block whole = Block.over(coefficients, size);
        Block chunk = Block.of(coefficients.length, AmplitudeSolver.CHUNK_SIZE);
        double[][] solved = new double[basis.size()][AmplitudeSolver.CHUNK_SIZE];
        for (int from = 0; from < size; from += AmplitudeSolver.CHUNK_SIZE) {
            ReducedOrderModel.copyChunk(whole, from, chunk);
            solver.solve(RowArithmetic.of(chunk), solved, chunk.size());
            for (int i = 0; i < all.length; i++) {
                System.arraycopy(solved[i], 0, all[i], from, chunk.size());
            }
        }
        return all;
    }
}
