package io.betapoint.model.structure.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Factors a sparse symmetric positive definite matrix as K = U'U by the multifrontal method of Duff and Reid (1983).
 * Each front is assembled from its rows of K and the update matrices of its children. Its pivots are then eliminated,
 * and the Schur complement that remains is the update matrix for its parent.
 *
 * <p>The loops run over whole rows of dense fronts, which the JIT compiler vectorizes. EJML's sparse Cholesky goes
 * entry by entry, and takes several times as long. An instance belongs to one thread.
 */
final class MultifrontalCholesky {
    private final SparsityPattern sparsity;

    /** Holds each equation's row of U, with a column for each equation of its front. */
    private final double[][] upper;

    /** Holds one update matrix for each depth of the tree. The fronts at that depth use it in turn. */
    private final double[][][] updates;

    private final double[] pivots;
    private final double[] frontVector;

    MultifrontalCholesky(SparsityPattern sparsity) {
        this.sparsity = sparsity;
        upper = new double[sparsity.dofs().length][];
        for (Front front : sparsity.fronts) {
            for (int j = 0; j < front.pivots; j++) {
                upper[front.first + j] = new double[front.equations.length];
            }
        }
        frontVector = new double[maxFrontSize(List.of(sparsity.fronts))];
        pivots = new double[upper.length];
        updates = levels(sparsity.root)
                .map(level -> new double[maxUpdateSize(level)][maxFrontSize(level)])
                .toArray(double[][][]::new);
    }

    /** Counts the doubles that the factor and the update matrices of this tree need. */
    static long storage(Front root) {
        return root.all()
                        .mapToLong(front -> (long) front.pivots * front.equations.length)
                        .sum()
                + levels(root)
                        .mapToLong(level -> (long) maxUpdateSize(level) * maxFrontSize(level))
                        .sum();
    }

    private static Stream<List<Front>> levels(Front root) {
        return Stream.iterate(
                List.of(root),
                level -> !level.isEmpty(),
                level ->
                        level.stream().flatMap(front -> front.children.stream()).toList());
    }

    private static int maxFrontSize(List<Front> fronts) {
        return fronts.stream().mapToInt(front -> front.equations.length).max().orElseThrow();
    }

    private static int maxUpdateSize(List<Front> fronts) {
        return fronts.stream()
                .mapToInt(front -> front.equations.length - front.pivots)
                .max()
                .orElseThrow();
    }

    /** Factors the matrix with these entries, and returns false if it is not positive definite. */
    boolean decompose(double[] entries) {
        return eliminate(sparsity.root, 0, entries);
    }

    /** Returns the square of U's diagonal entry in this equation. */
    double pivot(int equation) {
        return pivots[equation];
    }

    private boolean eliminate(Front front, int depth, double[] entries) {
        int size = front.equations.length;
        for (int j = 0; j < size; j++) {
            Arrays.fill(row(front, depth, j), j, size, 0);
        }
        int[] starts = sparsity.rowStarts;
        for (int equation = front.first; equation < front.first + front.pivots; equation++) {
            for (int k = starts[equation]; k < starts[equation + 1]; k++) {
                upper[equation][sparsity.frontPlaces[k]] = entries[k];
            }
        }
        for (int p = 0; p < front.childPlaces.length; p++) {
            if (!eliminate(front.children.get(p), depth + 1, entries)) {
                return false;
            }
            extendAdd(front, depth, p);
        }
        for (int j = 0; j < size; j++) {
            double[] row = row(front, depth, j);
            subtractPivotRows(row, j, size, front.first, front.first + Math.min(j, front.pivots));
            if (j < front.pivots) {
                pivots[front.first + j] = row[j];
                if (!(row[j] > 0)) {
                    return false;
                }
                divideByRoot(row, j);
            }
        }
        return true;
    }

    private double[] row(Front front, int depth, int j) {
        return j < front.pivots ? upper[front.first + j] : updates[depth][j - front.pivots];
    }

    /** Adds a child's update matrix to its parent's front, which is the extend-add operation. */
    private void extendAdd(Front front, int depth, int child) {
        int[] places = front.childPlaces[child];
        int skipped = front.children.get(child).pivots;
        double[][] update = updates[depth + 1];
        for (int a = 0; a < places.length; a++) {
            double[] from = update[a];
            double[] to = row(front, depth, places[a]);
            for (int b = a; b < places.length; b++) {
                to[places[b]] += from[skipped + b];
            }
        }
    }

    /** Eliminates the pivot rows {@code from} up to {@code to} from row j of a front. */
    private void subtractPivotRows(double[] row, int j, int size, int from, int to) {
        int k = from;
        // Subtract four rows in one loop, since storing the result costs more than the arithmetic.
        for (; k + 4 <= to; k += 4) {
            subtractFour(row, j, size, k);
        }
        for (; k < to; k++) {
            subtract(row, upper[k][j], upper[k], j);
        }
    }

    private void subtractFour(double[] row, int j, int size, int k) {
        double[] p = upper[k];
        double[] q = upper[k + 1];
        double[] r = upper[k + 2];
        double[] t = upper[k + 3];
        double a = p[j];
        double b = q[j];
        double c = r[j];
        double d = t[j];
        for (int s = j; s < size; s++) {
            row[s] -= a * p[s] + b * q[s] + (c * r[s] + d * t[s]);
        }
    }

    private static void subtract(double[] row, double weight, double[] other, int from) {
        for (int s = from; s < other.length; s++) {
            row[s] -= weight * other[s];
        }
    }

    private static void divideByRoot(double[] row, int j) {
        double root = Math.sqrt(row[j]);
        double inverse = 1 / root;
        row[j] = root;
        for (int s = j + 1; s < row.length; s++) {
            row[s] *= inverse;
        }
    }

    /** Overwrites the right-hand side with the solution, by forward and back substitution. */
    void solve(double[] x) {
        for (Front front : sparsity.fronts) {
            gather(front, x);
            for (int j = 0; j < front.pivots; j++) {
                double[] row = upper[front.first + j];
                frontVector[j] /= row[j];
                subtract(frontVector, frontVector[j], row, j + 1);
            }
            for (int j = 0; j < front.equations.length; j++) {
                x[front.equations[j]] = frontVector[j];
            }
        }
        for (int f = sparsity.fronts.length - 1; f >= 0; f--) {
            Front front = sparsity.fronts[f];
            gather(front, x);
            for (int j = front.pivots - 1; j >= 0; j--) {
                double[] row = upper[front.first + j];
                double rest = frontVector[j];
                for (int s = j + 1; s < row.length; s++) {
                    rest -= row[s] * frontVector[s];
                }
                frontVector[j] = rest / row[j];
                x[front.first + j] = frontVector[j];
            }
        }
    }

    private void gather(Front front, double[] x) {
        for (int j = 0; j < front.equations.length; j++) {
            frontVector[j] = x[front.equations[j]];
        }
    }
}
