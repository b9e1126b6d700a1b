package io.betapoint.model.structure;

import io.betapoint.model.structure.field.Expansion;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A normal or lognormal field at the sites where it is used, as a function of its standard normal coefficients. */
final class RandomField {
    private final int firstVariable;
    private final boolean lognormal;

    /** By site, the value or its logarithm when all coefficients are zero. */
    private final double[] centres;

    /** By site, the derivative of that by each coefficient. */
    private final double[][] modes;

    /** The largest size of each mode. */
    private final double[] reach;

    RandomField(int firstVariable, boolean lognormal, double mean, double std, Expansion expansion) {
        this.firstVariable = firstVariable;
        this.lognormal = lognormal;
        double spread = lognormal ? Math.sqrt(Math.log1p(std * std / (mean * mean))) : std;
        modes = Arrays.stream(expansion.modes())
                .map(mode -> Vectors.times(spread, mode))
                .toArray(double[][]::new);
        // By the variance that is left at each site, so that the truncation does not lower the mean.
        centres = Arrays.stream(modes)
                .mapToDouble(mode -> lognormal ? Math.log(mean) - Vectors.dot(mode, mode) / 2 : mean)
                .toArray();
        reach = IntStream.range(0, expansion.terms())
                .mapToDouble(k -> Arrays.stream(modes)
                        .mapToDouble(mode -> Math.abs(mode[k]))
                        .max()
                        .orElse(0))
                .toArray();
    }

    int sites() {
        return centres.length;
    }

    /** Whether it is linear in fewer coefficients than it has sites, so that these make the fewer affine terms. */
    boolean isLowRank() {
        return !lognormal && reach.length + 1 < sites();
    }

    int firstVariable() {
        return firstVariable;
    }

    double centre(int site) {
        return centres[site];
    }

    double[] modes(int site) {
        return modes[site];
    }

    /** The values at one site, from the rows of the variables. */
    void evaluate(int site, double[][] x, double[] values, int size) {
        Arrays.fill(values, 0, size, centres[site]);
        RowArithmetic.addWeighted(values, modes[site], x, firstVariable, size);
        for (int s = 0; lognormal && s < size; s++) {
            values[s] = Math.exp(values[s]);
        }
    }

    /** Whether a cheap bound shows the field to be positive at every site and sample. */
    boolean isSurelyPositive(double[][] x, int size) {
        for (int s = 0; !lognormal && s < size; s++) {
            double lowest = centres[0];
            for (int k = 0; k < reach.length; k++) {
                lowest -= reach[k] * Math.abs(x[firstVariable + k][s]);
            }
            if (!(lowest > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Adds a derivative by the value at a site to the derivatives by the coefficients. */
    void chain(int site, double value, double byValue, double[] gradient) {
        double weight = lognormal ? byValue * value : byValue;
        for (int k = 0; k < reach.length; k++) {
            gradient[firstVariable + k] += weight * modes[site][k];
        }
    }

    /** One value of a field. */
    record At(RandomField field, int site) {}
}
