package io.betapoint.method.sfem;

import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The samples over which the fit takes its expectations: those of the given ones at which the model is sound. */
final class Training {
    final int size;

    /** A row for each stiffness term, and then for each load term. */
    final double[][] coefficients;

    private final AffineModel model;

    Training(Subject subject, Block u) {
        model = subject.model();
        coefficients = new double[subject.coefficients()][u.size()];
        Block chunk = Block.of(u.variables(), Amplitudes.CHUNK);
        Block x = Block.of(u.variables(), Amplitudes.CHUNK);
        Block values = Block.of(coefficients.length, Amplitudes.CHUNK);
        Evaluator evaluator = model.coefficients(Amplitudes.CHUNK);
        int kept = 0;
        for (int from = 0; from < u.size(); from += Amplitudes.CHUNK) {
            ReducedModel.copyChunk(u, from, chunk);
            subject.toPhysical(chunk, x);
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

    /** The mean of each stiffness coefficient times a weight. */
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

    /** For each sample, the sum of the stiffness coefficients times a number of each term. */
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

    /** A row for each term of the basis. */
    double[][] amplitudes(Basis basis) {
        double[][] all = new double[basis.size()][size];
        Amplitudes solver = new Amplitudes(basis);
        Block whole = Block.over(coefficients, size);
        Block chunk = Block.of(coefficients.length, Amplitudes.CHUNK);
        double[][] solved = new double[basis.size()][Amplitudes.CHUNK];
        for (int from = 0; from < size; from += Amplitudes.CHUNK) {
            ReducedModel.copyChunk(whole, from, chunk);
            solver.solve(RowArithmetic.of(chunk), solved, chunk.size());
            for (int i = 0; i < all.length; i++) {
                System.arraycopy(solved[i], 0, all[i], from, chunk.size());
            }
        }
        return all;
    }
}
