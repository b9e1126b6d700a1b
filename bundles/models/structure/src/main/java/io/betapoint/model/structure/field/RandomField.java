package io.betapoint.model.structure.field;

import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A normal or lognormal random field at the sites where it is used. A normal one is mean + std sum phi_k xi_k, with the
 * modes phi_k of a Karhunen-Loeve expansion and standard normal coefficients xi_k. A lognormal one is the exponential
 * of such a sum, whose variance before truncation is ln(1 + cov^2).
 */
public final class RandomField {
    private final int firstVariable;
    private final boolean lognormal;

    /** Holds the value at each site, or its logarithm, when all coefficients are zero. */
    private final double[] centres;

    /** Holds, for each site, the derivative of the value or its logarithm by each coefficient. */
    private final double[][] modes;

    /** Holds the largest absolute value of each mode over the sites. */
    private final double[] modeBounds;

    public RandomField(
            int firstVariable, boolean lognormal, double mean, double std, KarhunenLoeveExpansion expansion) {
        this.firstVariable = firstVariable;
        this.lognormal = lognormal;
        double sigma = lognormal ? Math.sqrt(Math.log1p(std * std / (mean * mean))) : std;
        modes = Arrays.stream(expansion.modes())
                .map(mode -> Vectors.times(sigma, mode))
                .toArray(double[][]::new);
        // Use the truncated variance at each site, so that a lognormal field keeps its mean exactly.
        centres = Arrays.stream(modes)
                .mapToDouble(mode -> lognormal ? Math.log(mean) - Vectors.dot(mode, mode) / 2 : mean)
                .toArray();
        modeBounds = IntStream.range(0, expansion.terms())
                .mapToDouble(k -> Arrays.stream(modes)
                        .mapToDouble(mode -> Math.abs(mode[k]))
                        .max()
                        .orElse(0))
                .toArray();
    }

    public int sites() {
        return centres.length;
    }

    /** Tells whether the field is linear in its coefficients, and needs fewer affine terms by mode than by site. */
    public boolean isLowRank() {
        return !lognormal && modeBounds.length + 1 < sites();
    }

    public int firstVariable() {
        return firstVariable;
    }

    public double centre(int site) {
        return centres[site];
    }

    public double[] modes(int site) {
        return modes[site];
    }

    /** Evaluates the field at one site, for a block of samples whose variables are the rows of x. */
    public void evaluate(int site, double[][] x, double[] values, int size) {
        Arrays.fill(values, 0, size, centres[site]);
        RowArithmetic.addWeighted(values, modes[site], x, firstVariable, size);
        for (int s = 0; lognormal && s < size; s++) {
            values[s] = Math.exp(values[s]);
        }
    }

    /** Tells whether the bound mean - sum max|mode_k| |xi_k| proves the field positive at every site and sample. */
    public boolean isProvenPositive(double[][] x, int size) {
        for (int s = 0; !lognormal && s < size; s++) {
            double lowest = centres[0];
            for (int k = 0; k < modeBounds.length; k++) {
                lowest -= modeBounds[k] * Math.abs(x[firstVariable + k][s]);
            }
            if (!(lowest > 0)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Turns a derivative by the value at a site into derivatives by the coefficients, and adds those to the gradient.
     */
    public void chainRule(int site, double value, double byValue, double[] gradient) {
        double weight = lognormal ? byValue * value : byValue;
        for (int k = 0; k < modeBounds.length; k++) {
            gradient[firstVariable + k] += weight * modes[site][k];
        }
    }

    /** Identifies the value of a field at one site. */
    public record At(RandomField field, int site) {}
}
