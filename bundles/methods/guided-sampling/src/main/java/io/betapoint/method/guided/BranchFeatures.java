package io.betapoint.method.guided;

import java.util.BitSet;
import java.util.List;

/**
 * The inputs of one branch's Kriging: its directions, and the squared distance in its other variables, through which
 * many small curvatures act. That distance is standardized, so every input has mean 0 and variance 1.
 */
final class BranchFeatures {
    /** With fewer variables than this, Kriging over the variables themselves learns a curvature as quickly. */
    private static final int MIN_RADIAL_VARIABLES = 5;

    private final List<double[]> directions;
    private final List<SparseVector> linear;
    private final int[] variables;
    private final SampleSpace.Block block;
    /** The distance is measured from the span of these. */
    private final List<SparseVector> axes;

    private final int freedom;

    /** Takes as {@code unclaimed} the variables in which no branch has shown a slope, as at an axis of symmetry. */
    BranchFeatures(Branch branch, List<double[]> directions, BitSet unclaimed, SampleSpace space) {
        this.directions = directions.stream().map(space::direction).toList();
        this.linear = this.directions.stream().map(SparseVector::new).toList();
        BitSet all = (BitSet) branch.support().clone();
        all.or(unclaimed);
        this.variables = all.stream().toArray();
        this.block = space.block(variables);
        boolean complete = block.variables() == directions.size();
        this.axes = complete && variables.length >= MIN_RADIAL_VARIABLES
                ? List.of(
                        new SparseVector(space.direction(branch.planes().get(0).alpha())))
                : linear;
        this.freedom = block.variables() - axes.size();
    }

    int size() {
        return linear.size() + (freedom > 0 ? 1 : 0);
    }

    /** In the coordinates of the sample space. */
    List<double[]> directions() {
        return directions;
    }

    int[] variables() {
        return variables;
    }

    double[] of(double[] y) {
        double[] z = new double[size()];
        for (int k = 0; k < linear.size(); k++) {
            z[k] = linear.get(k).dot(y);
        }
        if (freedom > 0) {
            double square = block.squaredNorm(y);
            for (int k = 0; k < axes.size(); k++) {
                double along = axes.size() == linear.size() ? z[k] : axes.get(k).dot(y);
                square -= along * along;
            }
            z[linear.size()] = (square - freedom) / Math.sqrt(2.0 * freedom);
        }
        return z;
    }
}
