package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The margin of one output, linearized at a point; or the plane across which the margin jumps. Immutable. */
public final class TangentPlane {
    /** In place of an output's index: the plane of a jump, which has a distance but says nothing of values. */
    public static final int JUMP = -1;

    private final int output;
    private final double[] point;
    private final double value;
    private final double slope;
    private final double[] alpha;
    private final double beta;
    private final int[] support;

    TangentPlane(int output, double[] point, double value, double[] gradient) {
        this.output = output;
        this.point = point;
        this.value = value;
        double norm = Vectors.norm(gradient);
        boolean flat = !Double.isFinite(norm) || !Double.isFinite(value / norm);
        slope = flat ? 0 : norm;
        alpha = flat ? new double[point.length] : Vectors.times(-1, Vectors.unit(gradient));
        beta = flat ? Math.copySign(Double.POSITIVE_INFINITY, value) : Vectors.dot(alpha, point) + value / slope;
        support = IntStream.range(0, alpha.length).filter(i -> alpha[i] != 0).toArray();
    }

    /** The index in {@link Observation#outputs}, or {@link #JUMP}. */
    public int output() {
        return output;
    }

    /** Where the margin was linearized. */
    public double[] point() {
        return point;
    }

    /** The margin at {@link #point}. */
    public double value() {
        return value;
    }

    /** The norm of the gradient. */
    public double slope() {
        return slope;
    }

    public boolean isFlat() {
        return slope == 0;
    }

    /** The unit vector along which the margin falls. */
    public double[] alpha() {
        return alpha;
    }

    /** The signed distance from the origin. */
    public double beta() {
        return beta;
    }

    /** The variables that have a slope, in rising order. */
    public int[] support() {
        return support;
    }

    /** Whether this plane has a slope in nine tenths of another's variables. Rounding may hide the weakest. */
    public boolean supportHolds(TangentPlane other) {
        return 10 * Arrays.stream(other.support).filter(i -> alpha[i] != 0).count() >= 9L * other.support.length;
    }

    /** The signed distance of a point from the plane, negative on the side of the event. */
    public double distance(double[] u) {
        double along = 0;
        for (int i : support) {
            along += alpha[i] * u[i];
        }
        return beta - along;
    }

    /** The linearized margin. */
    public double margin(double[] u) {
        return isFlat() ? value : slope * distance(u);
    }

    /** Moves a point, in place, toward the event. */
    void advance(double[] u, double distance) {
        for (int i : support) {
            u[i] += distance * alpha[i];
        }
    }
}
