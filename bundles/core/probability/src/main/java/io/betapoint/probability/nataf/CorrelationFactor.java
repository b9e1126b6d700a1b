package io.betapoint.probability.nataf;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.EnvelopeCholesky;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Cholesky factor L of a correlation matrix R, which gives the normal scores z = L u. It holds the correlated
 * variables only, group by group, and each row from its first entry on.
 *
 * <p>A group whose matrix is singular is factored as (R + e I) / (1 + e), with a nugget e that is just large enough.
 * Unlike a factor of lower rank, that stays invertible, so a gradient by u still tells the variables apart.
 */
final class CorrelationFactor {
    /**
     * A pivot is a variable's variance given those before it. Below this it is within a few thousand roundings of zero,
     * and the matrix counts as singular.
     */
    private static final double MIN_PIVOT = 1e-12;

    /** The first nugget tried. It is well above MIN_PIVOT, and adds a scatter of only 1e-5 standard deviations. */
    private static final double MIN_NUGGET = 1e-10;

    /**
     * Allowed for any matrix, since converting Pearson's coefficients to the copula's has errors of up to this size.
     */
    private static final double ARITHMETIC_NUGGET = 1e-8;

    /** A larger nugget could move a beta of 4 by more than 0.002, and is refused whatever the coefficients' digits. */
    private static final double MAX_NUGGET = 1e-3;

    /** The variable of each row. */
    private final int[] variables;

    /** Each variable's row, or -1 if it is independent. */
    private final int[] rowOf;

    /** Each row from its first entry to the diagonal. */
    private final double[][] rows;

    /** Whether each row belongs to a group that got a nugget. */
    private final boolean[] singular;

    private double largestNugget;

    /** @param rounding how far each entry may be from its true value, for the digits that it was given with */
    CorrelationFactor(List<Entry> entries, Names names, double rounding) {
        int[] groups = groups(entries, names.size());
        variables = order(entries, groups);
        singular = new boolean[variables.length];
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
        for (int from = 0, to = 0; from < rows.length; from = to) {
            while (to < rows.length && groups[variables[to]] == groups[variables[from]]) {
                to++;
            }
            int row = factorGroup(from, to, rounding);
            if (row >= 0) {
                throw new BadInputException(
                        places[row],
                        "the correlation matrix is not positive definite, nor singular within rounding: no variables"
                                + " can be related as "
                                + names.get(variables[row]) + " and those before it are; weaken these correlations,"
                                + " or add those that they imply (a pair left out counts as 0)");
            }
        }
    }

    /** Factors one connected group's rows, and returns the row at which its matrix is impossible, or -1. */
    private int factorGroup(int from, int to, double rounding) {
        double[][] given = Arrays.copyOfRange(rows, from, to);
        if (factorWithNugget(from, given, 0) < 0) {
            return -1;
        }
        // Errors in the entries move an eigenvalue by at most n - 1 times their size, and random ones by under 2
        // sqrt(n).
        double byRounding = rounding * Math.min(given.length - 1, 2 * Math.sqrt(given.length));
        double allowed = Math.min(MAX_NUGGET, ARITHMETIC_NUGGET + byRounding);
        int impossible = factorWithNugget(from, given, allowed);
        if (impossible >= 0) {
            return impossible;
        }
        double nugget = MIN_NUGGET;
        while (factorWithNugget(from, given, nugget) >= 0) {
            nugget = Math.min(allowed, 10 * nugget);
        }
        Arrays.fill(singular, from, to, true);
        largestNugget = Math.max(largestNugget, nugget);
        return -1;
    }

    private int factorWithNugget(int from, double[][] given, double nugget) {
        double[][] group = new double[given.length][];
        for (int k = 0; k < given.length; k++) {
            group[k] = Vectors.times(1 / (1 + nugget), given[k]);
            group[k][group[k].length - 1] = 1;
        }
        System.arraycopy(group, 0, rows, from, group.length);
        int singularRow = EnvelopeCholesky.factor(group, MIN_PIVOT);
        return singularRow < 0 ? -1 : from + singularRow;
    }

    /** Whether a variable's group has a singular matrix, whose inverse is then of the order of one over the nugget. */
    boolean isSingular(int variable) {
        return rowOf[variable] >= 0 && singular[rowOf[variable]];
    }

    /** Says what was done to a singular matrix. */
    Optional<String> note(Names names) {
        int[] affected = Arrays.stream(variables).filter(this::isSingular).toArray();
        if (affected.length == 0) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the correlation matrix of %s and %s is singular, exactly or within rounding; a share of %s of each"
                        + " one's variance was made independent of the others",
                names.get(affected[0]),
                affected.length == 2 ? names.get(affected[1]) : (affected.length - 1) + " more variables",
                String.format(Locale.ROOT, "%.0e", largestNugget).replace("e-0", "e-")));
    }

    /** For each variable, the first variable of its connected group. */
    private static int[] groups(List<Entry> entries, int dimension) {
        int[] parent = IntStream.range(0, dimension).toArray();
        for (Entry entry : entries) {
            int a = root(parent, entry.first());
            int b = root(parent, entry.second());
            parent[Math.max(a, b)] = Math.min(a, b);
        }
        return IntStream.range(0, dimension)
                .map(variable -> root(parent, variable))
                .toArray();
    }

    /** The correlated variables, with each connected group together. */
    private static int[] order(List<Entry> entries, int[] groups) {
        BitSet correlated = new BitSet();
        for (Entry entry : entries) {
            correlated.set(entry.first());
            correlated.set(entry.second());
        }
        return correlated.stream()
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(variable -> groups[variable])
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
