package io.betapoint.coordinator.sensitivity;

import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;

/**
 * The first-order Sobol index of an event F, from a weighted sample of F alone. By Bayes' rule, with bins b of the
 * variable,
 *
 * <pre>Var P(F | b) / (p (1 - p)) = p / (1 - p) (sum of P(b | F)^2 / P(b) - 1)</pre>
 *
 * <p>It holds for dependent variables too. The bins hold equal shares of the sample.
 */
final class FirstOrderIndex {
    /** The bins are joined from this many cells of equal width, which saves sorting the sample for each variable. */
    private static final int CELLS = 2048;

    private FirstOrderIndex() {}

    /**
     * Returns the index, or NaN if a score is not finite.
     *
     * @param scores the variable's standard normal score at each point
     * @param weights add up to 1
     * @param probability that of the event
     */
    static double of(double[] scores, double[] weights, double probability) {
        double least = Arrays.stream(scores).min().orElseThrow();
        double width = (Arrays.stream(scores).max().orElseThrow() - least) / CELLS;
        if (!(width > 0 && Double.isFinite(width))) {
            return Double.NaN;
        }
        double[] masses = new double[CELLS];
        double[] squares = new double[CELLS];
        for (int n = 0; n < scores.length; n++) {
            int cell = Math.min(CELLS - 1, (int) ((scores[n] - least) / width));
            masses[cell] += weights[n];
            squares[cell] += weights[n] * weights[n];
        }
        // The root of the effective sample size as the number of bins balances their bias and their noise.
        double binMass = Math.sqrt(Arrays.stream(squares).sum());
        double sum = 0;
        double mass = 0;
        double square = 0;
        double lower = Double.NEGATIVE_INFINITY;
        double rest = 1;
        for (int cell = 0; cell < CELLS; cell++) {
            mass += masses[cell];
            square += squares[cell];
            rest -= masses[cell];
            boolean last = cell == CELLS - 1;
            if (last || (mass >= binMass && rest >= binMass / 2)) {
                double upper = last ? Double.POSITIVE_INFINITY : least + (cell + 1) * width;
                // Leaving out each point's product with itself makes the squared mass unbiased.
                sum += (mass * mass - square) / StandardNormal.between(lower, upper);
                lower = upper;
                mass = 0;
                square = 0;
            }
        }
        return Math.max(0, Math.min(1, probability / (1 - probability) * (sum - 1)));
    }
}
