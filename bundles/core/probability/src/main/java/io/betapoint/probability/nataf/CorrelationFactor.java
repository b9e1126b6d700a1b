package io.betapoint.probability.nataf;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Returns the normal scores z = L u. */
final class CorrelationFactor {
    /**
     * A pivot is a variable's variance given those before it. Below this it is within a few thousand roundings of zero,
     * and the matrix counts as singular.
     */
    private static final double MIN_PIVOT = 1e-12;

    /** The variable of each row. */
    private final int[] variables;

    /** Each variable's row, or -1 if it is independent. */
    private final int[] rowOf;

    /** Each row from its first entry to the diagonal. */
    private final double[][] rows;

    CorrelationFactor(List<Entry> entries, Names names) {
        variables = order(entries, names.size());
        rowOf = new int[names.size()];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < variables.length; row++) {
            rowOf[variables[row]] = row;
        }
        int[] widths = new int[variables.length];
        Place[] places = new Place[variables.length];
        for (Entry entry : entries) {
            int row = Math.max(rowOf[entry.first()], rowOf[entry.second()]);
            widths[row] = Math.max(widths[row], Math.abs(rowOf[entry.first()] - rowOf[entry.second()]));
            places[row] = entry.place();
        }
        if (Arrays.stream(widths).asLongStream().sum() > Limits.CORRELATION_ENTRIES) {
            throw new BadInputException(
                    entries.get(0).place(),
                    "the correlation matrix's factor is " + Limits.past(Limits.CORRELATION_ENTRIES, "entries")
                            + "; declare correlated variables next to each other");
        }
        rows = Arrays.stream(widths).mapToObj(width -> new double[width + 1]).toArray(double[][]::new);
        for (Entry entry : entries) {
            int row = Math.max(rowOf[entry.first()], rowOf[entry.second()]);
            rows[row][Math.min(rowOf[entry.first()], rowOf[entry.second()]) - start(row)] = entry.value();
        }
        for (int row = 0; row < rows.length; row++) {
            if (!factor(row)) {
                throw new BadInputException(
                        places[row],
                        "the correlation matrix is not positive definite: no variables can be related as "
                                + names.get(variables[row]) + " and those before it are; weaken these correlations,"
                                + " or add those that they imply (a pair left out counts as 0)");
            }
        }
    }

    /** The correlated variables, with each connected group together. */
    private static int[] order(List<Entry> entries, int dimension) {
        int[] parent = IntStream.range(0, dimension).toArray();
        for (Entry entry : entries) {
            int a = root(parent, entry.first());
            int b = root(parent, entry.second());
            parent[Math.max(a, b)] = Math.min(a, b);
        }
        return entries.stream()
                .flatMap(entry -> Stream.of(entry.first(), entry.second()))
                .distinct()
                .sorted(Comparator.<Integer>comparingInt(variable -> root(parent, variable))
                        .thenComparingInt(variable -> variable))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Finds the first variable of a connected group, by union-find with path halving. */
    private static int root(int[] parent, int variable) {
        int at = variable;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    private int start(int row) {
        return row + 1 - rows[row].length;
    }

    /** Replaces one row of R by that of L, and returns whether its pivot is positive. */
    private boolean factor(int row) {
        double[] entries = rows[row];
        int start = start(row);
        double pivot = 1;
        for (int column = start; column < row; column++) {
            double[] other = rows[column];
            int otherStart = start(column);
            double value = entries[column - start];
            for (int k = Math.max(start, otherStart); k < column; k++) {
                value -= entries[k - start] * other[k - otherStart];
            }
            entries[column - start] = value / other[column - otherStart];
            pivot -= entries[column - start] * entries[column - start];
        }
        entries[row - start] = Math.sqrt(pivot);
        return pivot > MIN_PIVOT;
    }

    /** One variable's normal scores over a block: u's own row if it is independent, and otherwise {@code scratch}. */
    double[] scores(int variable, Block u, double[] scratch) {
        int row = rowOf[variable];
        if (row < 0) {
            return u.row(variable);
        }
        int count = u.size();
        Arrays.fill(scratch, 0, count, 0);
        for (int k = 0; k < rows[row].length; k++) {
            double weight = rows[row][k];
            double[] source = u.row(variables[start(row) + k]);
            for (int s = 0; s < count; s++) {
                scratch[s] += weight * source[s];
            }
        }
        return scratch;
    }

    /** L u. */
    double[] times(double[] u) {
        double[] z = u.clone();
        for (int row = 0; row < rows.length; row++) {
            double sum = 0;
            for (int k = 0; k < rows[row].length; k++) {
                sum += rows[row][k] * u[variables[start(row) + k]];
            }
            z[variables[row]] = sum;
        }
        return z;
    }

    /** Returns L' v, which turns a gradient by z into one by u. */
    double[] transposeTimes(double[] v) {
        double[] product = Vectors.replace(v, variables, new double[variables.length]);
        for (int row = 0; row < rows.length; row++) {
            for (int k = 0; k < rows[row].length; k++) {
                product[variables[start(row) + k]] += rows[row][k] * v[variables[row]];
            }
        }
        return product;
    }

    /** Solves L' y = v, which turns a gradient by u into one by z. */
    double[] transposeSolve(double[] v) {
        double[] solution = v.clone();
        for (int row = rows.length - 1; row >= 0; row--) {
            int diagonal = rows[row].length - 1;
            solution[variables[row]] /= rows[row][diagonal];
            for (int k = 0; k < diagonal; k++) {
                solution[variables[start(row) + k]] -= rows[row][k] * solution[variables[row]];
            }
        }
        return solution;
    }

    /** An off-diagonal entry, by its variables. */
    record Entry(int first, int second, double value, Place place) {}
}
