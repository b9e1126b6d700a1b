package io.betapoint.probability.copula;

import io.betapoint.api.Inspection;
import io.betapoint.api.Names;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The variables that one copula joins. Its methods take whole points, and touch only the entries of those. */
final class CopulaGroup {
    /** The step of a central difference, where the errors of truncation and rounding are both near 1e-10. */
    private static final double STEP = 1e-5;

    /** A rough count for one variable of an exact map, which takes a normal tail, a root and a normal quantile. */
    private static final long EXACT_OPERATIONS = 500;

    private final String family;
    private final Copula copula;
    private final int[] variables;

    /** A rotation by 180 degrees turns the signs of u and z. */
    private final int sign;

    private final Optional<TabulatedSurface> table;

    /** Copulas with an equal key share one of the tables, which keeps it in the processor's cache. */
    CopulaGroup(
            String family,
            Copula copula,
            List<Integer> variables,
            boolean rotated,
            Object key,
            Map<Object, TabulatedSurface> tables) {
        this.family = family;
        this.copula = copula;
        this.variables = variables.stream().mapToInt(Integer::intValue).toArray();
        this.sign = rotated ? -1 : 1;
        this.table = variables.size() == 2
                ? Optional.of(tables.computeIfAbsent(
                        key, any -> new TabulatedSurface((first, second) -> scores(new double[] {first, second})[1])))
                : Optional.empty();
    }

    IntStream variables() {
        return Arrays.stream(variables);
    }

    long operations() {
        return table.isPresent() ? TabulatedSurface.OPERATIONS : EXACT_OPERATIONS * variables.length;
    }

    private double[] scores(double[] own) {
        return sign > 0 ? copula.toScores(own) : Vectors.times(-1, copula.toScores(Vectors.times(-1, own)));
    }

    void toScores(double[] u, double[] z) {
        write(scores(Vectors.select(u, variables)), z);
    }

    private void write(double[] own, double[] whole) {
        for (int k = 0; k < variables.length; k++) {
            whole[variables[k]] = own[k];
        }
    }

    void toScores(Block u, Block z, boolean tabulated) {
        if (tabulated && table.isPresent()) {
            System.arraycopy(u.row(variables[0]), 0, z.row(variables[0]), 0, u.size());
            table.get().map(u.row(variables[0]), u.row(variables[1]), z.row(variables[1]), u.size());
            return;
        }
        double[] own = new double[variables.length];
        double[] scores = own;
        for (int s = 0; s < u.size(); s++) {
            // Map each run of equal points once. Finite differences keep most variables fixed over a block.
            boolean moved = s == 0;
            for (int k = 0; k < own.length; k++) {
                moved |= own[k] != u.row(variables[k])[s];
                own[k] = u.row(variables[k])[s];
            }
            scores = moved ? scores(own) : scores;
            for (int k = 0; k < own.length; k++) {
                z.row(variables[k])[s] = scores[k];
            }
        }
    }

    /** Turns a gradient by z into the gradient by u, in place. */
    void toStandardGradient(double[] u, double[] gradient) {
        write(Vectors.times(transposedJacobian(u), Vectors.select(gradient, variables)), gradient);
    }

    /** Turns a gradient by u into the gradient by z, in place, by back substitution. */
    void toScoreGradient(double[] u, double[] gradient) {
        double[][] upper = transposedJacobian(u);
        double[] own = Vectors.select(gradient, variables);
        for (int k = own.length - 1; k >= 0; k--) {
            for (int later = k + 1; later < own.length; later++) {
                own[k] -= upper[k][later] * own[later];
            }
            own[k] = own[k] == 0 ? 0 : own[k] / upper[k][k];
        }
        write(own, gradient);
    }

    private double[][] transposedJacobian(double[] u) {
        double[] own = Vectors.select(u, variables);
        double[][] rows = new double[own.length][];
        Arrays.setAll(
                rows,
                k -> Vectors.times(
                        0.5 / STEP, Vectors.plus(scores(moved(own, k, STEP)), -1, scores(moved(own, k, -STEP)))));
        return rows;
    }

    /** Writes the gradient of the logarithm of the copula's density by z. */
    void logDensitySlopes(double[] z, double[] slopes) {
        double[] own = Vectors.times(sign, Vectors.select(z, variables));
        for (int k = 0; k < own.length; k++) {
            slopes[variables[k]] = sign
                    * (copula.logDensity(moved(own, k, STEP)) - copula.logDensity(moved(own, k, -STEP)))
                    / (2 * STEP);
        }
    }

    private static double[] moved(double[] point, int index, double step) {
        double[] moved = point.clone();
        moved[index] += step;
        return moved;
    }

    Inspection.Dependence describe(Names names) {
        return new Description(
                family, variables().mapToObj(names::get).toList(), copula.parameters(), sign < 0 ? 180 : 0);
    }

    private record Description(String family, List<String> variables, Map<String, Double> parameters, int rotation)
            implements Inspection.Dependence {}
}
