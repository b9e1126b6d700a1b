package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;

/**
 * Finds the large entries of a gradient from its products with a few random sign vectors. The variables that seem to
 * explain them are measured, one call each, so a wrong guess costs a call and never puts a wrong slope in. The products
 * are taken about their mean, since every sign vector meets the variables' own curvatures alike.
 */
final class Sketch {
    private static final int FEWEST_DIRECTIONS = 22;

    private final Probe probe;
    private final Frame frame;
    private final double[] point;

    private final int n;
    private final Signs signs;
    private final BitSet measured = new BitSet();
    private final double[] slopes;

    /** For each sign vector, g's slope along it less the measured variables' part. */
    private double[] unexplained = new double[0];

    /** Sketches the part of the gradient at {@code point} that lies across the frame. */
    Sketch(Probe probe, Frame frame, double[] point, long seed) {
        this.probe = probe;
        this.frame = frame;
        this.point = point;

        this.n = frame.dimension();
        this.slopes = new double[n];
        this.signs = new Signs(n, seed);
        Arrays.stream(frame.kept()).forEach(measured::set);
    }

    /** What a sketch has learned. */
    static final class Finding {
        private final double[] slopes;
        private final double unexplained;
        private final boolean dense;

        private Finding(double[] slopes, double unexplained, boolean dense) {
            this.slopes = slopes;
            this.unexplained = unexplained;
            this.dense = dense;
        }

        /** Zero for a variable that was not measured. */
        double[] slopes() {
            return slopes;
        }

        /** The norm of the slopes that were not measured. */
        double unexplained() {
            return unexplained;
        }

        /** The norm of all slopes. */
        double slope() {
            return Math.hypot(Vectors.norm(slopes), unexplained);
        }

        /** Whether a long search found no more variables that stand out. */
        boolean dense() {
            return dense;
        }
    }

    /**
     * Goes on while the calls that have not paid for themselves are few beside those that finding more could save.
     *
     * It may be run again, with more at stake.
     *
     * @param saving the calls that the unexplained part of a finding would cost later
     */
    Finding run(ToDoubleFunction<Finding> saving) {
        int first = (int) Math.max(FEWEST_DIRECTIONS, Math.ceil(4 * Math.log(n)));
        if (probe.isExact() || n <= 3 * first) {
            return new Finding(frame.across(probe.gradient(point)), 0, false);
        }
        double longest = Math.min(15.0 * first, Math.max(n / 10.0, 2.0 * first));
        double mostCalls = Math.max(n / 2.0, 3.5 * first);
        if (signs.rows() == 0) {
            addDirections(first);
        }
        double unpaid = 0;
        while (true) {
            Finding finding = finding(unpaid >= longest || signs.rows() + measured.cardinality() > mostCalls);
            double atStake = saving.applyAsDouble(finding);
            if (finding.unexplained() == 0 || finding.dense()) {
                return finding;
            }
            // What the directions already show is worth its few calls, even where little is at stake.
            int[] candidates = atStake > 0 ? Pursuit.of(signs, Spread.centred(unexplained), measured) : new int[0];
            if (candidates.length > 0 && probe.allowance().allows(candidates.length)) {
                measure(candidates);
                double saved = atStake - saving.applyAsDouble(finding(false));
                if (saved > candidates.length && finding(false).unexplained() < 0.9 * finding.unexplained()) {
                    unpaid = 0;
                    continue;
                }
                unpaid = Math.max(0, unpaid + candidates.length - Math.max(0, saved));
            }
            int more = Math.max(4, signs.rows() / 6);
            if (unpaid + more >= Math.min(atStake / 3, first + atStake / 12)
                    || !probe.allowance().allows(more)) {
                return finding(false);
            }
            addDirections(more);
            unpaid += more;
        }
    }

    private Finding finding(boolean dense) {
        return new Finding(slopes, Spread.deviation(unexplained), dense);
    }

    private void addDirections(int count) {
        int known = signs.rows();
        signs.addRows(count);
        double[] products = probe.slopes(point, count, k -> frame.across(signs.row(known + k)));
        unexplained = Arrays.copyOf(unexplained, known + count);
        System.arraycopy(products, 0, unexplained, known, count);
        measured.stream().forEach(variable -> subtract(variable, known));
    }

    private void measure(int[] variables) {
        double[] found = probe.slopes(point, variables.length, k -> frame.across(Probe.axis(n, variables[k])));
        for (int k = 0; k < variables.length; k++) {
            measured.set(variables[k]);
            slopes[variables[k]] = found[k];
            subtract(variables[k], 0);
        }
    }

    private void subtract(int variable, int fromRow) {
        double[] column = signs.column(variable);
        for (int row = fromRow; row < column.length; row++) {
            unexplained[row] -= slopes[variable] * column[row];
        }
    }
}
