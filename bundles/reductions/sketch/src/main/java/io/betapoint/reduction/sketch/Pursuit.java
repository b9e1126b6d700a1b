package io.betapoint.reduction.sketch;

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
 * Looks for a few columns that explain a vector, by orthogonal matching pursuit along many paths at once. Among 100,000
 * columns the best single match is mostly chance, but the right set explains far more than any chance set. Seeing that
 * costs arithmetic in place of calls.
 */
final class Pursuit {
    private static final int DEPTH = 12;
    private static final int WIDTH = 96;

    /** Table look-ups for one search, which take a few tenths of a second. */
    private static final double WORK = 2e8;

    /** A wrong guess costs only a call, so a set is worth measuring at these log odds. */
    private static final double LEAST_ODDS = -1;

    /** What fitting a column's coefficient costs in log odds, by trial on sparse and dense problems. */
    private static final double PER_COLUMN = 0.8;

    private final Signs signs;
    private final BitSet excluded;
    private final double[] scores;

    private Pursuit(Signs signs, BitSet excluded) {
        this.signs = signs;
        this.excluded = excluded;
        this.scores = new double[signs.columns()];
    }

    /** The likeliest set of columns for a vector of mean zero. It is empty if chance would do as well. */
    static int[] of(Signs signs, double[] vector, BitSet excluded) {
        return new Pursuit(signs, excluded).search(vector);
    }

    private int[] search(double[] vector) {
        int rows = signs.rows();
        int depth = Math.min(DEPTH, rows / 3);
        // With many rows the best match is right, and one path is enough.
        double width =
                Math.min(WIDTH * Math.min(1, Math.pow(100.0 / rows, 4)), WORK * 8 / rows / scores.length / depth);
        double[] constant = new double[rows];
        Arrays.fill(constant, 1);
        List<Trail> trails = List.of(new Trail(List.of(), List.of(Vectors.unit(constant)), Vectors.unit(vector)));
        List<Integer> best = List.of();
        double bestOdds = LEAST_ODDS;
        double prior = 0;
        for (int size = 1; size <= depth && (best.isEmpty() || size <= best.size() + 3); size++) {
            trails = extended(trails, (int) Math.max(1, width));
            if (trails.isEmpty()) {
                break;
            }
            // Log odds against no column at all: the gain in likelihood, less the log of the number of such sets.
            prior += Math.log(size / (double) scores.length) - PER_COLUMN;
            double odds = prior - (rows - 1 - size) * Math.log(Math.max(1e-6, trails.get(0).misfit));
            if (odds > bestOdds) {
                bestOdds = odds;
                best = trails.get(0).columns;
            }
        }
        return best.stream().mapToInt(Integer::intValue).toArray();
    }

    private List<Trail> extended(List<Trail> trails, int width) {
        Set<List<Integer>> seen = new HashSet<>();
        List<Trail> longer = new ArrayList<>();
        for (Trail trail : trails) {
            signs.correlate(trail.residual, scores);
            excluded.stream().forEach(column -> scores[column] = 0);
            for (int column : Vectors.largest(scores, Math.max(4, width / trails.size()))) {
                List<Integer> columns = Stream.concat(trail.columns.stream(), Stream.of(column))
                        .sorted()
                        .toList();
                if (Math.abs(scores[column]) > 1e-9 && seen.add(columns)) {
                    longer.add(trail.with(columns, signs.column(column)));
                }
            }
        }
        longer.sort(Comparator.comparingDouble(trail -> trail.misfit));
        return longer.subList(0, Math.min(width, longer.size()));
    }

    /** A set of columns, an orthonormal basis of them, and what they leave of the vector. */
    private static final class Trail {
        private final List<Integer> columns;
        private final List<double[]> basis;
        private final double[] residual;
        private final double misfit;

        Trail(List<Integer> columns, List<double[]> basis, double[] residual) {
            this.columns = columns;
            this.basis = basis;
            this.residual = residual;
            this.misfit = Math.sqrt(Vectors.dot(residual, residual));
        }

        Trail with(List<Integer> more, double[] column) {
            double[] fresh = column;
            for (double[] known : basis) {
                fresh = Vectors.plus(fresh, -Vectors.dot(fresh, known), known);
            }
            double[] unit = Vectors.unit(fresh);
            List<double[]> wider = new ArrayList<>(basis);
            wider.add(unit);
            return new Trail(more, wider, Vectors.plus(residual, -Vectors.dot(residual, unit), unit));
        }
    }
}
