package io.betapoint.optimizer.sqp;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Goldfarb and Idnani's (1983) method for the strictly convex quadratic program
 *
 * <pre>
 * minimize g . p + p' B p / 2   subject to   slack_k + n_k . p &gt;= 0
 * </pre>
 *
 * <p>It starts at the unconstrained minimum, and takes in one violated inequality at a time. With B = L L' and the
 * active normals N, it updates the factors of L^-1 N = Q R by rotations. The active normals stay independent, so
 * duplicate and degenerate inequalities need no special care. The normals must have a length of 1 or 0.
 */
final class DualActiveSet {
    /** A smaller violation is rounding, for steps of order 1 from an unconstrained minimum of up to 1e5. */
    private static final double MIN_VIOLATION = 1e-11;

    /** An inequality that contradicts the active ones by less than this is taken for a duplicate of them. */
    private static final double MIN_CONTRADICTION = 1e-8;

    /** A normal depends on the active ones if less than this share of its squared length lies outside their span. */
    private static final double MIN_INDEPENDENT_SHARE = 1e-20;

    /** Each inequality usually enters once or twice. Only rounding could make the method cycle beyond this. */
    private static final int MAX_CHANGES_PER_INEQUALITY = 10;

    private final int n;
    private final List<Inequality> inequalities;

    /** The rows of Q' L^-1. The first span the active normals, and the others the directions that keep those. */
    private final double[][] basis;

    /** The columns of R. */
    private final double[][] triangle;

    private final int[] active;
    private final double[] multipliers;
    private final boolean[] settled;
    private final double[] point;
    private int activeCount;

    private DualActiveSet(double[][] inverseFactor, double[] gradient, List<Inequality> inequalities) {
        this.inequalities = inequalities;
        n = gradient.length;
        basis = new double[n][];
        triangle = new double[n][];
        active = new int[n];
        multipliers = new double[inequalities.size()];
        settled = new boolean[inequalities.size()];
        point = new double[n];
        for (int i = 0; i < n; i++) {
            basis[i] = inverseFactor[i].clone();
            add(point, -Vectors.dot(basis[i], gradient), basis[i]);
        }
    }

    /**
     * Empty if the inequalities contradict each other.
     *
     * @param inverseFactor the rows of L^-1
     */
    static Optional<Solution> solve(double[][] inverseFactor, double[] gradient, List<Inequality> inequalities) {
        DualActiveSet method = new DualActiveSet(inverseFactor, gradient, inequalities);
        for (int change = 0; change <= MAX_CHANGES_PER_INEQUALITY * inequalities.size(); change++) {
            int violated = method.mostViolated();
            if (violated < 0) {
                return Optional.of(new Solution(method.point, method.multipliers))
                        .filter(solution -> Vectors.isFinite(solution.step()));
            }
            if (!method.enforce(violated)) {
                break;
            }
        }
        return Optional.empty();
    }

    private int mostViolated() {
        int worst = -1;
        double least = -MIN_VIOLATION;
        for (int k = 0; k < settled.length; k++) {
            double slack = settled[k] ? 0 : inequalities.get(k).slackAt(point);
            if (slack < least) {
                least = slack;
                worst = k;
            }
        }
        return worst;
    }

    /** Moves until an inequality holds, and drops those whose multipliers reach zero. False if it cannot hold. */
    private boolean enforce(int entering) {
        Inequality inequality = inequalities.get(entering);
        settled[entering] = true;
        while (true) {
            double[] d = new double[n];
            double outside = 0;
            for (int i = 0; i < n; i++) {
                d[i] = inequality.dot(basis[i]);
                outside += i < activeCount ? 0 : d[i] * d[i];
            }
            double violation = -inequality.slackAt(point);
            boolean independent = outside > MIN_INDEPENDENT_SHARE * Vectors.dot(d, d);
            if (!independent && violation < MIN_CONTRADICTION && multipliers[entering] == 0) {
                return true;
            }
            double[] rates = backSubstitute(d);
            int leaving = firstToVanish(rates);
            double partial = leaving < 0 ? Double.POSITIVE_INFINITY : multipliers[active[leaving]] / rates[leaving];
            double full = independent ? Math.max(0, violation) / outside : Double.POSITIVE_INFINITY;
            double length = Math.min(partial, full);
            if (!Double.isFinite(length)) {
                return false;
            }
            for (int i = 0; i < n; i++) {
                if (i < activeCount) {
                    multipliers[active[i]] = Math.max(0, multipliers[active[i]] - length * rates[i]);
                } else if (independent && d[i] != 0) {
                    add(point, length * d[i], basis[i]);
                }
            }
            multipliers[entering] += length;
            if (full <= partial) {
                activate(entering, d);
                return true;
            }
            drop(leaving);
        }
    }

    /** R^-1 d: how fast the active multipliers fall as that of the entering inequality rises. */
    private double[] backSubstitute(double[] d) {
        double[] rates = Arrays.copyOf(d, activeCount);
        for (int i = activeCount - 1; i >= 0; i--) {
            rates[i] /= triangle[i][i];
            for (int row = 0; row < i; row++) {
                rates[row] -= rates[i] * triangle[i][row];
            }
        }
        return rates;
    }

    private int firstToVanish(double[] rates) {
        int first = -1;
        for (int i = 0; i < rates.length; i++) {
            if (rates[i] > MIN_VIOLATION
                    && (first < 0 || multipliers[active[i]] * rates[first] < multipliers[active[first]] * rates[i])) {
                first = i;
            }
        }
        return first;
    }

    private void activate(int entering, double[] d) {
        for (int i = activeCount + 1; i < n; i++) {
            if (d[i] != 0) {
                double length = Math.sqrt(d[activeCount] * d[activeCount] + d[i] * d[i]);
                if (length > 0) {
                    rotate(basis[activeCount], basis[i], d[activeCount] / length, d[i] / length);
                    d[activeCount] = length;
                }
            }
        }
        triangle[activeCount] = d;
        active[activeCount++] = entering;
    }

    private void drop(int position) {
        multipliers[active[position]] = 0;
        settled[active[position]] = false;
        activeCount--;
        System.arraycopy(active, position + 1, active, position, activeCount - position);
        System.arraycopy(triangle, position + 1, triangle, position, activeCount - position);
        for (int i = position; i < activeCount; i++) {
            double length = Math.hypot(triangle[i][i], triangle[i][i + 1]);
            double cos = triangle[i][i] / length;
            double sin = triangle[i][i + 1] / length;
            for (int column = i; column < activeCount; column++) {
                double upper = triangle[column][i];
                triangle[column][i] = cos * upper + sin * triangle[column][i + 1];
                triangle[column][i + 1] = cos * triangle[column][i + 1] - sin * upper;
            }
            rotate(basis[i], basis[i + 1], cos, sin);
        }
    }

    private static void rotate(double[] first, double[] second, double cos, double sin) {
        for (int j = 0; j < first.length; j++) {
            double old = first[j];
            first[j] = cos * old + sin * second[j];
            second[j] = cos * second[j] - sin * old;
        }
    }

    private static void add(double[] sum, double factor, double[] term) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * term[j];
        }
    }

    /** The minimum, with a multiplier for each inequality. */
    @SuppressWarnings("ArrayRecordComponent") // Solutions are never compared.
    record Solution(double[] step, double[] multipliers) {}
}
