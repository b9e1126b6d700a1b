package io.betapoint.reduction.sketch.gradient;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds a few columns of a sign matrix that explain a vector, by orthogonal matching pursuit with a beam search. Among
 * 100,000 columns the best single match is mostly chance, but the right set explains far more than any chance set, so
 * keeping many paths spends arithmetic to save model calls.
 *
 * <p>With m rows, n columns and a relative residual r, a set of k columns has these log odds against the empty set:
 *
 * <pre>
 * -(m - 1 - k) ln r - ln(n^k / k!) - k LOG_ODDS_PER_COLUMN
 * </pre>
 */
final class MatchingPursuit {
    /** The largest set that one search proposes. The sketch searches again after measuring it, so more can be found. */
    private static final int MAX_COLUMNS = 12;

    /** The widest beam. The size is a judgement that trades arithmetic for model calls. */
    private static final int MAX_PATHS = 96;

    /** The beam is narrowed to keep a search within this many table look-ups, a few tenths of a second. */
    private static final double MAX_LOOKUPS = 2e8;

    /** A set is proposed even at odds slightly against it, since a wrong column costs only one model call. */
    private static final double MIN_LOG_ODDS = -1;

    /** The penalty for fitting one column's coefficient, set by trials on sparse and dense problems. */
    private static final double LOG_ODDS_PER_COLUMN = 0.8;

    /** With more rows than about this, the best match is usually right, so the beam narrows quickly to one path. */
    private static final double MAX_ROWS_AT_FULL_WIDTH = 100.0;

    /** The search ends when this many more columns have not improved the odds, since the rest is probably noise. */
    private static final int MAX_COLUMNS_WITHOUT_GAIN = 3;

    /** Each path is extended by at least this many columns, so that paths compete even when the beam is full. */
    private static final int MIN_BRANCHES = 4;

    /** Smaller residuals count as an exact fit, so that rounding does not reward further columns. */
    private static final double MIN_RESIDUAL = 1e-6;

    /** A set is limited so that two thirds of the degrees of freedom remain to judge its fit. */
    private static final int MIN_ROWS_PER_COLUMN = 3;

    /** A smaller product with the unit vector is rounding, as for a column that is already in the set. */
    private static final double MIN_SCORE = 1e-9;

    private final RandomSignMatrix signs;
    private final BitSet excluded;
    private final double[] scores;

    private MatchingPursuit(RandomSignMatrix signs, BitSet excluded) {
        this.signs = signs;
        this.excluded = excluded;
        this.scores = new double[signs.columns()];
    }

    /** Returns the likeliest set of columns for a vector of mean zero, or none if chance would explain it as well. */
    static int[] of(RandomSignMatrix signs, double[] vector, BitSet excluded) {
        return new MatchingPursuit(signs, excluded).search(vector);
    }

    private int[] search(double[] vector) {
        int rows = signs.rows();
        int depth = Math.min(MAX_COLUMNS, rows / MIN_ROWS_PER_COLUMN);
        double width = Math.min(
                MAX_PATHS * Math.min(1, Math.pow(MAX_ROWS_AT_FULL_WIDTH / rows, 4)),
                MAX_LOOKUPS * 8 / rows / scores.length / depth);
        double[] constant = new double[rows];
        Arrays.fill(constant, 1);
        List<Path> paths = List.of(new Path(List.of(), List.of(Vectors.unit(constant)), Vectors.unit(vector)));
        List<Integer> best = List.of();
        double bestOdds = MIN_LOG_ODDS;
        double prior = 0;
        for (int size = 1;
                size <= depth && (best.isEmpty() || size <= best.size() + MAX_COLUMNS_WITHOUT_GAIN);
                size++) {
            paths = extended(paths, (int) Math.max(1, width));
            if (paths.isEmpty()) {
                break;
            }
            // The prior term is the logarithm of one over the number of sets of this size, less the penalty.
            prior += Math.log(size / (double) scores.length) - LOG_ODDS_PER_COLUMN;
            double odds = prior - (rows - 1 - size) * Math.log(Math.max(MIN_RESIDUAL, paths.get(0).residualNorm));
            if (odds > bestOdds) {
                bestOdds = odds;
                best = paths.get(0).columns;
            }
        }
        return best.stream().mapToInt(Integer::intValue).toArray();
    }

    private List<Path> extended(List<Path> paths, int width) {
        Set<List<Integer>> seen = new HashSet<>();
        List<Path> longer = new ArrayList<>();
        for (Path path : paths) {
            signs.correlate(path.residual, scores);
            excluded.stream().forEach(column -> scores[column] = 0);
            for (int column : Vectors.largest(scores, Math.max(MIN_BRANCHES, width / paths.size()))) {
                List<Integer> columns = Stream.concat(path.columns.stream(), Stream.of(column))
                        .sorted()
                        .toList();
                if (Math.abs(scores[column]) > MIN_SCORE && seen.add(columns)) {
                    longer.add(path.with(columns, signs.column(column)));
                }
            }
        }
        longer.sort(Comparator.comparingDouble(path -> path.residualNorm));
        return longer.subList(0, Math.min(width, longer.size()));
    }

    /** A set of columns, an orthonormal basis of their span, and the part of the vector outside that span. */
    private static final class Path {
        private final List<Integer> columns;
        private final List<double[]> basis;
        private final double[] residual;
        private final double residualNorm;

        Path(List<Integer> columns, List<double[]> basis, double[] residual) {
            this.columns = columns;
            this.basis = basis;
            this.residual = residual;
            this.residualNorm = Math.sqrt(Vectors.dot(residual, residual));
        }

        Path with(List<Integer> more, double[] column) {
            double[] fresh = column;
            for (double[] known : basis) {
                fresh = Vectors.plus(fresh, -Vectors.dot(fresh, known), known);
            }
            double[] unit = Vectors.unit(fresh);
            List<double[]> wider = new ArrayList<>(basis);
            wider.add(unit);
            return new Path(more, wider, Vectors.plus(residual, -Vectors.dot(residual, unit), unit));
        }
    }
}
